// The secret in the address that `proofbook serve --run` prints. It is kept for this origin, which includes the port.
import { SECRET_FRAGMENT } from '../shared/local-run.ts';
import { recall, remember } from './stored.ts';

const KEY = 'run-secret';

export function runSecret(): string | undefined {
  if (location.hash.startsWith(SECRET_FRAGMENT) && /^(127\.0\.0\.1|localhost)$/.test(location.hostname)) {
    remember(KEY, location.hash.slice(SECRET_FRAGMENT.length));
    history.replaceState(history.state, '', location.pathname + location.search);
  }
  return recall(KEY);
}

export function forgetRunSecret(): void {
  remember(KEY, undefined);
}
