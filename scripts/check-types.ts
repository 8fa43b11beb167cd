// `astro check` with telemetry off: an npm script has no portable way to set a variable.
import { spawnSync } from 'node:child_process';

const { status } = spawnSync('astro check --minimumSeverity warning', {
  shell: true,
  stdio: 'inherit',
  env: { ...process.env, ASTRO_TELEMETRY_DISABLED: '1' },
});
process.exitCode = status ?? 1;
