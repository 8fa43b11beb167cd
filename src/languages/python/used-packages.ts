// Ties a job's record to the packages of the book's virtual environment that it uses.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { isOutsideBook } from '../../book/on-disk.ts';
import { FileHashes } from '../../prove/file-hashes.ts';
import type { Job, Toolchain } from '../../prove/job.ts';
import { ToolchainError } from '../../prove/result.ts';
import { type BookPackages, nameAndVersion, packageKey } from './packages.ts';

const read = (path: string): string => (existsSync(path) ? readFileSync(path, 'utf8') : '');

/** Each package with the name of every module and program that it installs. */
function readProviders({ records }: BookPackages): { label: string; names: Set<string> }[] {
  return records.map((record) => {
    const files = read(join(record, 'RECORD')).matchAll(
      /^(?:(\w+)(?:\/|\.py,|\.\S*(?:so|pyd),)|(?:\.\.\/)+(?:bin|Scripts)\/([\w-]+))/gm,
    );
    const [name, version] = nameAndVersion(record);
    const names = [...files].map(([, module, program]) => module ?? program ?? '');
    return { label: `${packageKey(name)} ${version}`, names: new Set(names) };
  });
}

/** The folders of the book that were installed with `pip install -e`. Their code changes without a new version. */
function editableFolders(root: string, { records }: BookPackages): string[] {
  return records.flatMap((record) => {
    const origin = read(join(record, 'direct_url.json'));
    const url = /"editable": ?true/.test(origin) ? /"url": ?"(file:[^"]+)"/.exec(origin)?.[1] : undefined;
    return url && !isOutsideBook(root, fileURLToPath(url)) ? fileURLToPath(url) : [];
  });
}

/** `namesOf` gives the modules or programs that a job may use. */
export function withPackages<Options>(
  toolchain: Toolchain<Options>,
  root: string,
  packages: BookPackages,
  namesOf: (job: Job<Options>) => string[],
): Toolchain<Options> {
  const { fingerprint, python } = packages;
  const keyed = {
    inputs: fingerprint,
    oldKeyLacks: (source: string) => fingerprint !== undefined && /\bimport\b/.test(source),
    ...toolchain,
  };
  if (!python) return keyed;

  let providers: ReturnType<typeof readProviders> | undefined;
  const usedBy = (job: Job<Options>): string[] => {
    const wanted = namesOf(job);
    return (providers ??= readProviders(packages))
      .flatMap(({ label, names }) => (wanted.some((it) => names.has(it)) ? label : []))
      .sort();
  };
  return {
    ...keyed,
    // A package that is missing here says nothing: a co-author may have installed only some.
    isOutdated: (record, job) => usedBy(job).some((label) => !record.packages?.includes(label)),
    prove(jobs, sandbox, report) {
      const [hashes, folders] = [new FileHashes(root), editableFolders(root, packages)];
      return toolchain.prove(jobs, sandbox, (job, result) => {
        if (result instanceof ToolchainError) return report(job, result);
        const used = usedBy(job as Job<Options>);
        const places = namesOf(job as Job<Options>).flatMap((name) => [
          name,
          `${name}.py`,
          `src/${name}`,
          `src/${name}.py`,
        ]);
        const sources = folders
          .flatMap((folder) => places.map((place) => join(folder, place)))
          .filter((it) => existsSync(it));
        report(job, { ...result, packages: used.length > 0 ? used : undefined, reads: hashes.record(sources) });
      });
    },
  };
}
