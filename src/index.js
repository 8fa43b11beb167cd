// A checkout runs its sources, so it never meets a stale build. A package has only lib/, since Node strips no types
// under node_modules. Vite may be what loads this file, and `require` keeps it from following either path.
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';

const source = fileURLToPath(new URL('pipeline/integration.ts', import.meta.url));

export default createRequire(import.meta.url)(existsSync(source) ? source : '../lib/pipeline/integration.js').default;
