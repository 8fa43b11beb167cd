import { EDITORS } from 'virtual:proofbook/editors';
import type { EditorSetup } from '../../shared/run.ts';
import { settings } from '../settings.ts';
import type { EditorLanguage } from './language.ts';

/** The one-file edition reaches no server, and holds only the runtimes that are part of the book. */
export function runsInOneFile({ language, interpreter }: EditorSetup): boolean {
  return interpreter && Boolean(settings().languages[language]?.runtime?.isPartOfBook);
}

export async function loadEditorLanguage({ language }: EditorSetup): Promise<EditorLanguage> {
  const load = EDITORS[language];
  if (!load) throw new Error(`This site has no editor for ${language}.`);
  const [module, local] = await Promise.all([
    load(),
    import('./local-runner.ts').then((it) => it.findLocalRunner(language)),
  ]);
  return { ...module.editorLanguage(), local };
}
