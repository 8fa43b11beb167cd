import { readFileSync } from 'node:fs';
import type { Book } from '../../../book/book.ts';
import { format } from '../../../shared/format.ts';
import type { ProjectExercise, ProjectFiles } from '../../language.ts';
import { exerciseFolders } from '../../project-names.ts';
import { joinCode, type PythonRequest } from '../shared/request.ts';
import { requirementsOf } from './requirements.ts';

type Exercise = ProjectExercise<PythonRequest>;

/** One starter that cannot be loaded must not keep the other exercises from being tested. */
const SETTINGS = '[pytest]\ntestpaths = exercises\naddopts = --continue-on-collection-errors\n';

/** The files of a project that pytest tests, with one folder for each code exercise. */
export function projectFiles(exercises: Exercise[], book: Book, heading: string): ProjectFiles {
  const folders = exerciseFolders(exercises);
  const names = [...folders.keys()];
  const introduction = format(book.config.strings.pythonProjectIntroduction, { name: names[0] ?? '' });
  const list = names.map((name) => `1. [${name}](exercises/${name}/README.md)\n`).join('');
  return new Map([
    ['README.md', [heading, `${introduction}\n`, list].join('\n')],
    ['pytest.ini', SETTINGS],
    ['conftest.py', readFileSync(new URL('conftest.py', import.meta.url), 'utf8')],
    ['requirements.txt', requirementsOf(book.root)],
    ['.gitignore', '__pycache__/\n.pytest_cache/\n.venv/\n'],
    ...[...folders].flatMap(([name, exercise]) => [...exerciseFiles(book, name, exercise)]),
  ]);
}

function exerciseFiles(book: Book, name: string, { request, solution, readme }: Exercise): ProjectFiles {
  const { prelude, code, tests, stdin, files = {} } = request;
  const folder = `exercises/${name}`;
  const input = stdin === undefined ? '' : `, stdin=${JSON.stringify(stdin)}`;
  const header = `from conftest import load_answer\n\nload_answer(__name__${input})`;
  return new Map<string, string | Uint8Array>([
    ...Object.entries(files).map(([path, data]) => [`${folder}/${path}`, Buffer.from(data, 'base64')] as const),
    [`${folder}/README.md`, `${readme}\n${format(book.config.strings.pythonProjectTask, { name })}\n`],
    [`${folder}/main.py`, joinCode(prelude, code)],
    // pytest needs each test file to have a name of its own.
    [`${folder}/test_${name.replaceAll('-', '_')}.py`, joinCode(header, tests)],
    [`solutions/${name}.py`, joinCode(prelude, solution)],
  ]);
}
