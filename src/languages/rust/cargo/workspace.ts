import { stringify } from 'smol-toml';
import type { Book } from '../../../book/book.ts';
import type { Exercise } from '../../../book/exercises.ts';
import { isCodePuzzle, type CodePuzzle } from '../../../exercises/code/kind.ts';
import { heading, plainMarkdown } from '../../../exercises/code/readme.ts';
import type { ParsedExercise } from '../../../exercises/kind.ts';
import { format } from '../../../shared/format.ts';
import { libtestProgram } from '../shared/harness/run.ts';

/** A Cargo workspace with a crate for each code exercise, by path. It is empty if the book has none. */
export function workspaceFiles(book: Book, parsedExercises: Map<Exercise, ParsedExercise>): Map<string, string> {
  const crates = new Map<string, [Exercise, CodePuzzle]>();
  for (const [exercise, parsed] of parsedExercises) {
    if (isCodePuzzle(parsed)) crates.set(crateName(exercise.id, crates), [exercise, parsed]);
  }
  const names = [...crates.keys()];
  if (names[0] === undefined) return new Map();

  const { title, strings } = book.config;
  const list = names.map((name) => `1. [${name}](exercises/${name}/README.md)\n`).join('');
  return new Map([
    ['Cargo.toml', stringify({ workspace: { resolver: '2', members: ['exercises/*'] } })],
    ['README.md', [heading(title), `${format(strings.workspaceIntroduction, { name: names[0] })}\n`, list].join('\n')],
    ['.gitignore', '/target\n'],
    ...[...crates].flatMap(([name, [exercise, parsed]]) => crateFiles(book, name, exercise, parsed)),
  ]);
}

function crateFiles(book: Book, name: string, exercise: Exercise, parsed: CodePuzzle): [string, string][] {
  const { task, solution, dependencies, nodes } = parsed;
  const manifest = {
    package: { name, version: '0.1.0', edition: task.edition, publish: false },
    // The build proves the `#[test]` functions, not examples in comments.
    lib: { doctest: false },
    dependencies,
  };
  const question = exercise.question.filter((node) => !nodes.includes(node));
  const instructions = format(book.config.strings.workspaceTask, { name });
  return [
    [`exercises/${name}/Cargo.toml`, stringify(manifest)],
    [
      `exercises/${name}/README.md`,
      [heading(exercise.title), plainMarkdown(book, exercise, question), `${instructions}\n`].join('\n'),
    ],
    [`exercises/${name}/src/lib.rs`, libtestProgram({ ...task, code: task.starter })],
    [`solutions/${name}.rs`, libtestProgram({ ...task, code: solution })],
  ];
}

/** Plain ASCII suits Cargo, every shell and every file system. */
function crateName(id: string, taken: ReadonlyMap<string, unknown>): string {
  const words =
    id
      .normalize('NFD')
      .replace(/\p{M}/gu, '')
      .toLowerCase()
      .match(/[a-z\d]+/g) ?? [];
  // One word alone might be a keyword, or a name that Cargo or Windows keeps for itself.
  const stem = [...(words.length < 2 || /^\d/.test(words[0] ?? '') ? ['exercise'] : []), ...words].join('-');
  let name = stem;
  for (let copy = 2; taken.has(name); copy++) name = `${stem}-${copy}`;
  return name;
}
