import { THEME_KEY } from '../shared/theme.ts';

export function connectThemeSwitch(): void {
  const button = document.querySelector('.theme-button');
  const { dataset } = document.documentElement;
  const system = matchMedia('(prefers-color-scheme: dark)');
  const isDark = (): boolean => (dataset.theme ? dataset.theme === 'dark' : system.matches);
  const showState = (): void => button?.setAttribute('aria-pressed', String(isDark()));

  showState();
  system.addEventListener('change', showState);
  button?.addEventListener('click', () => {
    dataset.theme = isDark() ? 'light' : 'dark';
    showState();
    try {
      localStorage.setItem(THEME_KEY, dataset.theme);
    } catch {
      // Without storage, the choice still applies to this page.
    }
  });
}
