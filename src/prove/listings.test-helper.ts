// What the prover's tests share: listings made by hand, and a book folder that is removed after the test.
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { z } from 'astro/zod';
import { onTestFinished } from 'vitest';
import type { Listing, ProgramLine } from '../book/listings/listing.ts';
import { listingSettings } from '../book/listings/settings.ts';
import type { ProveOptions } from './proof.ts';
import { type Proof, type ProveInput, proveListings } from './prove-listings.ts';

/** A line that starts with `# ` is hidden, and one that starts with `^ ` is inherited. */
function lineOf(text: string): ProgramLine {
  const hidden = /^[#^] /.test(text);
  return { text: hidden ? text.slice(2) : text, hidden, origin: text.startsWith('^ ') ? 'inherited' : 'own' };
}

let fences = 0;

export function listing(code: string, fields: Partial<Listing> = {}): Listing {
  return {
    at: { file: 'chapters/01-one.md', line: ++fences, column: 1 },
    language: 'rust',
    claim: 'runs',
    errorCodes: [],
    lines: code.split('\n').map(lineOf),
    edition: '2024',
    uses: [],
    varies: false,
    editable: false,
    playground: true,
    testHarness: false,
    standalone: false,
    ignoredTargets: [],
    highlightMeta: '',
    highlightedLines: [],
    ...fields,
  };
}

export interface TestBook {
  root: string;
  write: (name: string, text: string) => void;
  lock: () => string;
  prove: (listings: Listing[], options?: ProveOptions, input?: Partial<ProveInput>) => Promise<Proof>;
}

export function testBook(config: object = {}): TestBook {
  const root = mkdtempSync(join(tmpdir(), 'proofbook-test-'));
  onTestFinished(() => rmSync(root, { recursive: true, force: true }));
  const settings = z.object(listingSettings).parse(config);
  return {
    root,
    write(name, text) {
      mkdirSync(dirname(join(root, name)), { recursive: true });
      writeFileSync(join(root, name), text);
    },
    lock: () => readFileSync(join(root, 'proofbook.lock'), 'utf8'),
    prove: (listings, options = {}, input = {}) => proveListings({ root, settings, listings, ...input }, options),
  };
}
