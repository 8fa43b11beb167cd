// The JavaScript and TypeScript exercises as one project, which `node --test` tests.
import type { Book } from '../../book/book.ts';
import { format } from '../../shared/format.ts';
import type { ProjectExercise, ProjectFiles, ProjectFormat } from '../language.ts';
import { exerciseFolders } from '../project-names.ts';
import type { ScriptRequest } from '../script/shared/events.ts';
import { declaredPackages, packagesOfRequest } from './packages.ts';
import { launcher, STDIN_FILE } from './project-launcher.ts';
import { asOneFile, hasModuleSyntax } from './shared/one-file.ts';
import { COMPILER_OPTIONS, ownPackage } from './typescript-setup.ts';

type Exercise = ProjectExercise<ScriptRequest>;

const json = (value: object): string => `${JSON.stringify(value, undefined, 2)}\n`;
const isTyped = ({ language }: Exercise): boolean => language === 'typescript';

export const nodeProject: ProjectFormat<ScriptRequest> = {
  name: 'node',
  downloadLabel: 'nodeProjectDownload',
  files(exercises, book, heading) {
    const { strings } = book.config;
    const folders = exerciseFolders(exercises);
    const devDependencies = dependenciesOf(exercises, book.root);
    const install = devDependencies ? [`${strings.nodeProjectInstall}\n`] : [];
    const list = [...folders.keys()].map((name) => `1. [${name}](exercises/${name}/README.md)\n`).join('');
    return new Map([
      ['package.json', json({ private: true, scripts: { test: 'node --test' }, devDependencies })],
      ['README.md', [heading, ...install, `${strings.nodeProjectIntroduction}\n`, list].join('\n')],
      ['.gitignore', 'node_modules/\n'],
      ...[...folders].flatMap(([name, exercise]) => [...exerciseFiles(name, exercise, book)]),
    ]);
  },
};

function dependenciesOf(exercises: Exercise[], root: string): Record<string, string> | undefined {
  const used = exercises
    .flatMap(({ request, solution }) => packagesOfRequest({ ...request, code: `${request.code}\n${solution}` }))
    .flatMap((name) => [name, `@types/${name.replace(/^@(.*)\//, '$1__')}`]);
  const checker = exercises.some(isTyped) ? (['typescript', '@types/node'] as const) : [];
  const entries = [
    ...[...declaredPackages(root)].filter(([name]) => used.includes(name)),
    ...checker.map((name) => [name, ownPackage(name).version] as const),
  ];
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

function exerciseFiles(name: string, exercise: Exercise, { config: { strings } }: Book): ProjectFiles {
  const { request, readme } = exercise;
  const solved = { ...request, code: exercise.solution };
  const extension = isTyped(exercise) ? 'ts' : 'js';
  const [file, solution] = [`main.${extension}`, `${name}/main.${extension}`];
  const isModule = isTyped(exercise) || hasModuleSyntax(request) || hasModuleSyntax(solved);
  const [starterText, solvedText] = [
    asOneFile(request, isTyped(exercise), isModule),
    asOneFile(solved, isTyped(exercise), isModule),
  ];

  const besideBoth: ProjectFiles = new Map([['package.json', json({ type: isModule ? 'module' : 'commonjs' })]]);
  for (const [path, data] of Object.entries(request.files ?? {})) besideBoth.set(path, Buffer.from(data, 'base64'));
  const files: ProjectFiles = new Map([
    ['README.md', `${readme}\n${format(strings.nodeProjectTask, { file, solution })}\n`],
    ...besideBoth,
  ]);
  if (isTyped(exercise)) files.set('tsconfig.json', json({ compilerOptions: COMPILER_OPTIONS, files: [file] }));
  if (request.stdin) files.set(STDIN_FILE, request.stdin);
  files.set(file, starterText);
  files.set('main.test.mjs', launcher(file, request, [starterText, solvedText], strings));
  return new Map([
    ...[...files].map(([path, content]) => [`exercises/${name}/${path}`, content] as const),
    ...[...besideBoth].map(([path, content]) => [`solutions/${name}/${path}`, content] as const),
    [`solutions/${solution}`, solvedText],
  ]);
}
