import { spawn } from 'node:child_process';
import { mkdirSync, readdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { plainEnv, REPOSITORY, writeBook } from './command.ts';

export const ASTRO = join(REPOSITORY, 'node_modules/astro/bin/astro.mjs');

/** A folder with `files`, in which Proofbook and this repository's packages are installed. */
export function writeProject(files: Record<string, string>): string {
  const dir = writeBook({ 'package.json': '{ "type": "module" }', ...files });
  mkdirSync(join(dir, 'node_modules'));
  for (const name of readdirSync(join(REPOSITORY, 'node_modules')).filter((it) => !it.startsWith('.'))) {
    symlinkSync(join(REPOSITORY, 'node_modules', name), join(dir, 'node_modules', name), 'junction');
  }
  symlinkSync(REPOSITORY, join(dir, 'node_modules/proofbook'), 'junction');
  return dir;
}

export const astroEnv = () => plainEnv({ ASTRO_TELEMETRY_DISABLED: '1', ASTRO_DISABLE_UPDATE_CHECK: 'true' });

/** Starts a server, and gives the address that it prints. */
export async function startDev(args: string[], cwd: string): Promise<{ url: string; stop(): void; output(): string }> {
  const server = spawn(process.execPath, args, { cwd, env: astroEnv() });
  let output = '';
  for (const stream of [server.stdout, server.stderr]) stream.on('data', (chunk) => (output += chunk));
  try {
    await expect.poll(() => output, { timeout: 60_000 }).toMatch(/http:\/\/127\S+\s/);
  } catch (cause) {
    server.kill();
    throw cause;
  }
  return {
    url: /http:\/\/127[\w.:/-]+/.exec(output)![0].replace(/\/?$/, '/'),
    stop: () => server.kill(),
    output: () => output,
  };
}
