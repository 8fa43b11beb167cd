// The book's npm packages: the files that list them, and the node_modules folder that holds them.
import { existsSync, readFileSync, realpathSync, symlinkSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { FileHashes } from '../../prove/file-hashes.ts';
import { digest, type Job } from '../../prove/job.ts';
import { missingTool, type Result } from '../../prove/result.ts';
import type { ScriptJobOptions } from '../script/options.ts';
import type { ScriptRequest } from '../script/shared/events.ts';
import { specifiersIn } from './shared/imports.ts';

const LOCKS = ['package-lock.json', 'npm-shrinkwrap.json', 'pnpm-lock.yaml', 'yarn.lock', 'bun.lock', 'bun.lockb'];
const DEPENDENCY_FIELDS = ['peerDependencies', 'optionalDependencies', 'devDependencies', 'dependencies'] as const;
const SCRIPT_FILE = /\.[cm]?[jt]s$/;

type Manifest = { version?: string } & Partial<Record<(typeof DEPENDENCY_FIELDS)[number], Record<string, string>>>;
type Program = Pick<Job<ScriptJobOptions>, 'source' | 'files' | 'options'>;

function readManifest(folder: string): Manifest | undefined {
  try {
    return JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8').replace(/^\uFEFF/, '')) as Manifest;
  } catch {
    return undefined;
  }
}

/** The version range of each package that the book's package.json names. */
export function declaredPackages(root: string): Map<string, string> {
  const manifest = readManifest(root);
  return new Map(DEPENDENCY_FIELDS.flatMap((field) => Object.entries(manifest?.[field] ?? {})));
}

function packagesIn(texts: string[]): string[] {
  const specifiers = texts.flatMap(specifiersIn).filter((it) => !isBuiltin(it));
  return [...new Set(specifiers.flatMap((it) => /^(@[\w.-]+\/)?\w[\w.-]*(?=\/|$)/.exec(it)?.[0] ?? []))].sort();
}

export function packagesOfRequest({ prelude = '', code, tests = '', files = {} }: ScriptRequest): string[] {
  const scripts = Object.entries(files).filter(([name]) => SCRIPT_FILE.test(name));
  return packagesIn([prelude, code, tests, ...scripts.map(([, data]) => Buffer.from(data, 'base64').toString())]);
}

function packagesOfJob({ source, files = [], options }: Program): string[] {
  if (options.request) return packagesOfRequest(options.request);
  const scripts = files.filter(({ name }) => SCRIPT_FILE.test(name));
  return packagesIn([source, ...scripts.map(({ path }) => readFileSync(path, 'utf8'))]);
}

/** The packages that are links to folders of source, with those that they link to. These change with no new version. */
function linkedFolders(root: string, names: string[]): string[] {
  const folders = new Set<string>();
  function visit(name: string, from: string): void {
    const path = [from, root].map((it) => join(it, 'node_modules', name)).find((it) => existsSync(it));
    const folder = path && realpathSync(path);
    if (!folder || folders.has(folder) || relative(root, folder).split(sep).includes('node_modules')) return;
    folders.add(folder);
    for (const dependency of declaredPackages(folder).keys()) visit(dependency, folder);
  }
  for (const name of names) visit(name, root);
  return [...folders];
}

/** Only a program that names a package can reach any, so only its key depends on them. */
export class BookPackages {
  readonly root: string;
  #fingerprint: string | undefined;

  constructor(root: string) {
    this.root = resolve(root);
  }

  /** It needs no node_modules, so that a book with a full lock builds without them. */
  inputsFor(job: Program): string | undefined {
    if (packagesOfJob(job).length === 0) return undefined;
    const hashes = new FileHashes(this.root);
    this.#fingerprint ??= digest(
      JSON.stringify([[...declaredPackages(this.root)].sort(), LOCKS.map((it) => hashes.of(it))]),
    );
    return this.#fingerprint;
  }

  /** For its record: the versions, such as `lodash 4.17.21`, and the hashes of the linked packages. */
  usedBy(job: Program): Pick<Result, 'packages' | 'reads'> {
    const names = packagesOfJob(job);
    const packages = names.flatMap((name) => {
      const version = this.#versionOf(name);
      return version ? `${name} ${version}` : [];
    });
    const root = realpathSync(this.root);
    const reads = new FileHashes(root).record(linkedFolders(root, names));
    return { ...(packages.length > 0 && { packages }), ...(reads && { reads }) };
  }

  isOutdated({ packages = [] }: Result): boolean {
    return packages.some((entry) => {
      const [name = '', version] = entry.split(' ');
      return (this.#versionOf(name) ?? version) !== version;
    });
  }

  /** The node_modules that `job` may use. Throws if the result would only show that nothing is installed here. */
  folderFor(job: Program): string | undefined {
    const [names, folder] = [packagesOfJob(job), join(this.root, 'node_modules')];
    const absent = names.find((name) => !existsSync(join(folder, name)) && declaredPackages(this.root).has(name));
    if (absent) throw missingTool(absent, "Install the book's packages, as with `npm install`.");
    return names.length > 0 && existsSync(folder) ? folder : undefined;
  }

  /** The link goes in the folder above, where Node finds it and a program that lists its own files does not. */
  linkFor(job: Program, scratch: string): void {
    const folder = this.folderFor(job);
    if (folder) symlinkSync(folder, join(dirname(scratch), 'node_modules'), 'junction');
  }

  #versionOf(name: string): string | undefined {
    return readManifest(join(this.root, 'node_modules', name))?.version;
  }
}
