import { stringify } from 'smol-toml';
import type { Book } from '../../../book/book.ts';
import { format } from '../../../shared/format.ts';
import type { ProjectExercise } from '../../language.ts';
import { exerciseFolders } from '../../project-names.ts';
import { libtestProgram } from '../shared/harness/run.ts';
import type { RustRequest } from '../shared/request.ts';
import { dependenciesUsedBy } from './used-dependencies.ts';

/** The files of a Cargo workspace that has one crate per code exercise, keyed by path. */
export function workspaceFiles(
  exercises: ProjectExercise<RustRequest>[],
  book: Book,
  heading: string,
): Map<string, string> {
  const crates = exerciseFolders(exercises);
  const names = [...crates.keys()];
  const introduction = format(book.config.strings.workspaceIntroduction, { name: names[0] ?? '' });
  const list = names.map((name) => `1. [${name}](exercises/${name}/README.md)\n`).join('');
  return new Map([
    ['Cargo.toml', stringify({ workspace: { resolver: '2', members: ['exercises/*'] } })],
    ['README.md', [heading, `${introduction}\n`, list].join('\n')],
    ['.gitignore', '/target\n'],
    ...[...crates].flatMap(([name, exercise]) => crateFiles(book, name, exercise)),
  ]);
}

function crateFiles(book: Book, name: string, exercise: ProjectExercise<RustRequest>): [string, string][] {
  const { request, solution, readme } = exercise;
  const manifest = {
    package: { name, version: '0.1.0', edition: request.edition, publish: false },
    // The build proves the `#[test]` functions, not examples in comments.
    lib: { doctest: false },
    dependencies: dependenciesUsedBy(book.root, exercise),
  };
  return [
    [`exercises/${name}/Cargo.toml`, stringify(manifest)],
    [`exercises/${name}/README.md`, `${readme}\n${format(book.config.strings.workspaceTask, { name })}\n`],
    [`exercises/${name}/src/lib.rs`, libtestProgram(request)],
    [`solutions/${name}.rs`, libtestProgram({ ...request, code: solution })],
  ];
}
