// Helpers for the prover's tests: listing fixtures, and a temporary book folder.
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';
import type { Listing, ProgramLine } from '../book/listings/listing.ts';
import { languagesOf } from '../languages/index.ts';
import type { RustOptions } from '../languages/rust/options.ts';
import { readBookConfig } from '../pipeline/read.ts';
import type { ProveInput, ProveOptions } from './proof.ts';
import { type Proof, proveListings } from './prove-listings.ts';

/** A line that starts with `# ` is hidden, and one that starts with `^ ` is inherited. */
function lineOf(text: string): ProgramLine {
  const hidden = /^[#^] /.test(text);
  return { text: hidden ? text.slice(2) : text, hidden, origin: text.startsWith('^ ') ? 'inherited' : 'own' };
}

let fences = 0;

export function listing(code: string, fields: Partial<Listing & RustOptions> = {}): Listing<RustOptions> {
  const { edition = '2024', crate, uses = [], arch, testHarness = false, ignoredTargets = [], ...common } = fields;
  return {
    at: { file: 'chapters/01-one.md', line: ++fences, column: 1 },
    language: 'rust',
    claim: 'runs',
    errorCodes: [],
    lines: code.split('\n').map(lineOf),
    library: crate?.name,
    varies: false,
    editable: false,
    highlightMeta: '',
    highlightedLines: [],
    ...common,
    options: { edition, crate, uses, arch, testHarness, ignoredTargets, playground: true, standalone: false },
  };
}

export interface TestBook {
  root: string;
  write: (name: string, text: string) => void;
  lock: () => string;
  prove: (listings: Listing[], options?: ProveOptions, input?: Partial<ProveInput>) => Promise<Proof>;
}

export function testBook(settings: object = {}): TestBook {
  const root = mkdtempSync(join(tmpdir(), 'proofbook-test-'));
  onTestFinished(() => rmSync(root, { recursive: true, force: true }));
  writeFileSync(join(root, 'book.yaml'), JSON.stringify(settings));
  const config = readBookConfig(root);
  return {
    root,
    write(name, text) {
      mkdirSync(dirname(join(root, name)), { recursive: true });
      writeFileSync(join(root, name), text);
    },
    lock: () => readFileSync(join(root, 'proofbook.lock'), 'utf8'),
    prove: (listings, options = {}, input = {}) =>
      proveListings({ root, config, languages: languagesOf(config), listings, ...input }, options),
  };
}
