// Installs the dependencies if they are missing or differ from the lock. It runs before any exist, on any Node.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

function packagesIn(lock) {
  try {
    return JSON.parse(readFileSync(lock, 'utf8')).packages;
  } catch {
    return undefined;
  }
}

function isCurrent(installed) {
  return Object.entries(packagesIn('package-lock.json') ?? {}).every(([path, wanted]) => {
    // An optional package is absent on the platforms that it is not for.
    if (path === '' || (wanted.optional && !installed[path])) return true;
    return installed[path]?.version === wanted.version && existsSync(path);
  });
}

function npm(command) {
  // On Windows npm is a batch file, which only a shell can start.
  const { status } = spawnSync(`npm ${command}`, { shell: true, stdio: 'inherit' });
  if (status !== 0) process.exit(status ?? 1);
}

const FLAGS = '--include=dev --include=optional --no-audit --no-fund --loglevel=error';

// npm writes this record last, so an interrupted install has none.
const installed = packagesIn('node_modules/.package-lock.json');
if (!installed || !isCurrent(installed)) {
  console.log('Installing dependencies...');
  // `npm ci` would delete the Node that is running this script, which Windows forbids.
  npm(installed ? `install --no-save ${FLAGS}` : `ci ${FLAGS}`);
}
