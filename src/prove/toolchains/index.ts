import { configFileOf } from '../../book/layout.ts';
import type { ListingSettings } from '../../book/listings/settings.ts';
import { error, type Problem, startOf } from '../../book/problem.ts';
import { custom } from '../../languages/command/toolchain.ts';
import { javascript } from '../../languages/javascript/index.ts';
import { python } from '../../languages/python/index.ts';
import { readDependencies } from '../../languages/rust/cargo/dependencies.ts';
import { rust } from '../../languages/rust/prove/toolchain.ts';
import { typescript } from '../../languages/typescript/index.ts';
import type { Toolchain } from '../job.ts';

/** The book's toolchains by language. One that is set up wrongly is left out, with a problem. */
export function toolchainsFor(
  root: string,
  settings: ListingSettings,
): { toolchains: Map<string, Toolchain>; problems: Problem[] } {
  const { dependencies, problems } = readDependencies(root);
  const toolchains = new Map([
    ['python', python(root)],
    ['javascript', javascript()],
    ['typescript', typescript()],
  ]);
  if (problems.length === 0) toolchains.set('rust', rust(root, dependencies));
  for (const [name, language] of Object.entries(settings.languages)) {
    const toolchain = custom(root, name, language);
    if (toolchain) {
      toolchains.set(name, toolchain);
      continue;
    }
    const message = `\`languages.${name}.command\` must be programs and their arguments, joined only by \`&&\`.`;
    const hint = 'For pipes, wildcards or redirection, put the command in a script.';
    problems.push(error('bad-command', startOf(configFileOf(root) ?? 'book.yaml'), message, hint));
  }
  return { toolchains, problems };
}
