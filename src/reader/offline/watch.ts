// Has the worker look for a new release whenever the reader comes to a page, and tells the reader of one.
import { PREVIEW, type TabNews } from '../../shared/offline-manifest.ts';
import { element } from '../dom.ts';
import { settings, text } from '../settings.ts';

const DISMISSED = 'proofbook-offline:dismissed';

const { serviceWorker } = navigator;
const base = new URL(settings().base, location.href).pathname;
const check = (): void => serviceWorker.controller?.postMessage(base);
const tray = element('div', { class: 'progress-notices' });
let firstShown: string | undefined;
let isRestored = false;
let told: string | undefined;

serviceWorker.addEventListener('message', ({ data }: MessageEvent<TabNews | undefined>) => {
  if (data?.base !== base) return;
  const { shown, current, failed, notices } = data;
  firstShown ??= shown;
  // While a page waits behind the Back button it counts as closed, so its release may be gone.
  if (current === PREVIEW || (isRestored && shown !== firstShown)) return location.reload();
  if (!notices) return;
  if (shown && shown !== current) {
    const reload = button(notices.offlineReload, () => location.reload());
    tell(`ready ${current}`, notices.offlineNewer, reload);
  } else if (failed) tell(`failed ${failed}`, notices.offlineUpdateFailed);
});
serviceWorker.startMessages();
addEventListener('online', check);
addEventListener('pageshow', ({ persisted }) => (isRestored ||= persisted));
document.addEventListener('visibilitychange', () => document.hidden || check());
check();

/** News that was dismissed does not come back in this tab. */
function tell(news: string, words: string, ...actions: HTMLElement[]): void {
  if (news === told || news === quietly(() => sessionStorage.getItem(DISMISSED))) return;
  told = news;
  const dismiss = button(text('dismissNotice'), () => {
    tray.remove();
    quietly(() => sessionStorage.setItem(DISMISSED, news));
  });
  tray.replaceChildren(element('div', { role: 'alert' }, element('p', {}, words), ...actions, dismiss));
  document.body.append(tray);
}

function button(label: string, action: () => void): HTMLElement {
  const node = element('button', { type: 'button', class: 'button' }, label);
  node.addEventListener('click', action);
  return node;
}

function quietly<Result>(useStorage: () => Result): Result | undefined {
  try {
    return useStorage();
  } catch {
    return undefined;
  }
}
