// Imported only when an editor opens, since its lists of files would count towards every chapter's size.
import { EDITORS } from 'virtual:proofbook/editors';
import type { EditorSetup } from '../../shared/run.ts';
import type { EditorLanguage } from './language.ts';

export async function loadEditorLanguage({ language }: EditorSetup): Promise<EditorLanguage> {
  const load = EDITORS[language];
  if (!load) throw new Error(`This site has no editor for ${language}.`);
  const [module, local] = await Promise.all([
    load(),
    import('./local-runner.ts').then((it) => it.findLocalRunner(language)),
  ]);
  return { ...module.editorLanguage(), local };
}
