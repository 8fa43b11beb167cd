// Asks the worker to check for a new release whenever the reader opens or returns to a page, and shows a notice if
// there is one.
import { PREVIEW, type TabMessage } from '../../shared/offline-manifest.ts';
import { button, element } from '../dom.ts';
import { settings, text } from '../settings.ts';

const DISMISSED = 'proofbook-offline:dismissed';

const { serviceWorker } = navigator;
const base = new URL(settings().base, location.href).pathname;
const check = (): void => serviceWorker.controller?.postMessage(base);
const container = element('div', { class: 'progress-notices' });
let firstShown: string | undefined;
let isRestored = false;
let lastNoticeId: string | undefined;

serviceWorker.addEventListener('message', ({ data }: MessageEvent<TabMessage | undefined>) => {
  if (data?.base !== base) return;
  const { shown, current, failed, notices } = data;
  firstShown ??= shown;
  // A page in the back/forward cache counts as closed, so its release may have been deleted.
  if (current === PREVIEW || (isRestored && shown !== firstShown)) return location.reload();
  if (!notices) return;
  if (shown && shown !== current) {
    const reload = button(notices.offlineReload, () => location.reload());
    showNotice(`ready ${current}`, notices.offlineNewer, reload);
  } else if (failed) showNotice(`failed ${failed}`, notices.offlineUpdateFailed);
});
serviceWorker.startMessages();
addEventListener('online', check);
addEventListener('pageshow', ({ persisted }) => (isRestored ||= persisted));
document.addEventListener('visibilitychange', () => document.hidden || check());
check();

/** Shows a notice, unless the reader has dismissed it in this tab. */
function showNotice(noticeId: string, message: string, ...actions: HTMLElement[]): void {
  if (noticeId === lastNoticeId || noticeId === tryStorage(() => sessionStorage.getItem(DISMISSED))) return;
  lastNoticeId = noticeId;
  const dismiss = button(text('dismissNotice'), () => {
    container.remove();
    tryStorage(() => sessionStorage.setItem(DISMISSED, noticeId));
  });
  container.replaceChildren(element('div', { role: 'alert' }, element('p', {}, message), ...actions, dismiss));
  document.body.append(container);
}

function tryStorage<Result>(useStorage: () => Result): Result | undefined {
  try {
    return useStorage();
  } catch {
    return undefined;
  }
}
