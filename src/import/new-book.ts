import fs from 'node:fs';
import { dirname, join } from 'node:path';
import { UsageError } from '../book/problem.ts';

/** The files of the imported book. Nothing touches the disk until all of them are known. */
export class NewBook {
  readonly files = new Map<string, { text: string } | { source: string }>();

  write(file: string, text: string): void {
    this.files.set(file, { text });
  }

  /** `source` is a file of the mdBook. */
  copy(file: string, source: string): void {
    this.files.set(file, { source });
  }

  /** Writes to a staging folder and then moves it into place, so that a failure leaves nothing behind. */
  save(mdBookRoot: string, target: string): void {
    const exists = fs.existsSync(target);
    const stagingParent = exists ? target : dirname(target);
    const created = fs.mkdirSync(stagingParent, { recursive: true });
    const staging = fs.mkdtempSync(join(stagingParent, '.proofbook-import-'));
    const staged = join(staging, 'book');
    const moved: string[] = [];
    try {
      for (const [file, content] of this.files) {
        const path = join(staged, file);
        fs.mkdirSync(dirname(path), { recursive: true });
        const bytes = 'text' in content ? content.text : fs.readFileSync(join(mdBookRoot, content.source));
        fs.writeFileSync(path, bytes);
      }
      // A folder that exists may be someone's working directory, so it is filled and not replaced.
      for (const name of exists ? fs.readdirSync(staged) : ['']) {
        const path = join(target, name);
        if (fs.existsSync(path)) throw new UsageError(`${path} has appeared during the import.`);
        fs.renameSync(join(staged, name), path);
        moved.push(path);
      }
    } catch (cause) {
      for (const path of created ? [created] : moved) fs.rmSync(path, { recursive: true, force: true });
      throw cause;
    } finally {
      fs.rmSync(staging, { recursive: true, force: true });
    }
  }
}

/** A folder that contains only these counts as empty. */
const IGNORED_ENTRIES = ['.git', '.DS_Store', 'Thumbs.db', 'desktop.ini'];

export function assertEmpty(target: string): void {
  if (!fs.lstatSync(target, { throwIfNoEntry: false })) return;
  const isFolder = fs.statSync(target, { throwIfNoEntry: false })?.isDirectory();
  if (isFolder && fs.readdirSync(target).every((name) => IGNORED_ENTRIES.includes(name))) return;
  throw new UsageError(`${target} is not an empty folder. Name a new one: import overwrites nothing.`);
}
