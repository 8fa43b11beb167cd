#!/usr/bin/env node
// Runs the command, relaunching it on a newer Node if needed. Old Node versions must parse this file, so it is plain
// JavaScript.
import { spawn, spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import module from 'node:module';
import { constants } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** The oldest Node that Astro accepts. */
const MIN_NODE_VERSION = '22.23.4';
const RELAUNCHED = 'PROOFBOOK_RELAUNCHED';
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'];

/** A checkout runs its sources, so it never uses an outdated build. An installed package has only lib/. */
const IS_CHECKOUT = existsSync(new URL('main.ts', import.meta.url));

function isNewEnough(version) {
  const have = version.split('.').map((part) => parseInt(part, 10));
  const differences = MIN_NODE_VERSION.split('.').map((part, index) => have[index] - Number(part));
  return (differences.find((difference) => difference !== 0) ?? 0) >= 0;
}

/** The binary of the `node` package, where that is installed beside Proofbook. */
function installedNode() {
  const require = module.createRequire(import.meta.url);
  try {
    const manifest = require.resolve('node/package.json');
    const { version, bin } = require(manifest);
    const binary = join(dirname(manifest), bin.node);
    return isNewEnough(version) && existsSync(binary) ? binary : undefined;
  } catch {
    return undefined;
  }
}

/**
 * Has npm download Node and print its path. We start that binary ourselves, so that the user's arguments do not go
 * through a shell and signals do not go through npm.
 */
function fetchedNode() {
  const { status, stdout } = spawnSync('npm exec --yes --package=node@24 -- node -p process.execPath', {
    shell: true,
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  return status === 0 ? stdout.trim().split(/\r?\n/).pop() : undefined;
}

function exitWithNodeError() {
  console.error(
    `Proofbook needs Node ${MIN_NODE_VERSION} or later${IS_CHECKOUT ? ', with type stripping on,' : ''} and could not start one ` +
      `(this is Node ${process.versions.node}). Install Node 24 from https://nodejs.org and try again.`,
  );
  process.exit(2);
}

function relaunch(binary) {
  const child = spawn(binary, [fileURLToPath(import.meta.url), ...process.argv.slice(2)], {
    stdio: 'inherit',
    env: { ...process.env, [RELAUNCHED]: '1' },
  });
  for (const signal of SIGNALS) process.on(signal, () => child.kill(signal));
  child.on('error', exitWithNodeError);
  child.on('exit', (code, signal) => {
    process.exitCode = code ?? 128 + constants.signals[signal];
    if (!SIGNALS.includes(signal) || process.platform === 'win32') return;
    // Raise the same signal here, because a shell stops a script only if the command was killed by the signal.
    process.removeAllListeners(signal);
    process.kill(process.pid, signal);
  });
}

if (isNewEnough(process.versions.node) && (process.features.typescript || !IS_CHECKOUT)) {
  Reflect.deleteProperty(process.env, RELAUNCHED);
  process.env.ASTRO_TELEMETRY_DISABLED = '1';
  module.enableCompileCache();
  await import(IS_CHECKOUT ? './main.ts' : '../../lib/cli/main.js');
} else {
  const binary = process.env[RELAUNCHED] ? undefined : (installedNode() ?? fetchedNode());
  if (binary) relaunch(binary);
  else exitWithNodeError();
}
