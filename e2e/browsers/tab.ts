import { writeFileSync } from 'node:fs';
import { test as base, expect } from '@playwright/test';
import { site } from '../support/site.ts';
import { ENGINES, type Session } from './engines.ts';
import { startProxy } from './proxy.ts';

export const KEYS = { control: '\uE009' };

const ROLES = {
  button: 'button',
  combobox: '[role=combobox]',
  heading: 'h1, h2',
  label: 'label',
  link: 'a[href]',
  option: '[role=option]',
  textbox: '[role=textbox]',
};

/** Runs in the page. */
function findShown(selector: string, pattern: string): Element | undefined {
  return [...document.querySelectorAll(selector)].find(
    (node) =>
      node.checkVisibility() &&
      !node.matches(':disabled, [aria-disabled=true]') &&
      new RegExp(pattern).test(node.ariaLabel ?? node.textContent.trim()),
  );
}

function tabOf({ send }: Session) {
  const evaluate = <A extends unknown[]>(inPage: (...args: A) => unknown, ...args: A) =>
    send('ExecuteScript', { script: `return (${inPage})(...arguments)`, args });
  const act = (actions: object[]) => send('PerformActions', { actions: [{ type: 'key', id: 'keys', actions }] });
  const key = (type: string) => (value: string) => ({ type, value });

  async function find(role: keyof typeof ROLES, name: RegExp): Promise<string> {
    let found: unknown;
    await expect(async () => {
      found = await evaluate(findShown, ROLES[role], name.source);
      expect(found, `a ${role} named ${name}`).toBeTruthy();
    }).toPass({ timeout: 30_000 });
    return Object.values(found as object)[0];
  }

  return {
    evaluate,
    find,
    back: () => send('Back'),
    reload: () => send('Refresh'),
    click: async (role: keyof typeof ROLES, name: RegExp) => send('ElementClick', { id: await find(role, name) }),
    type: (text: string) => act([...text].flatMap((value) => [key('keyDown')(value), key('keyUp')(value)])),
    press: (...keys: string[]) => act([...keys.map(key('keyDown')), ...keys.toReversed().map(key('keyUp'))]),
    expectText: (text: RegExp, timeout = 30_000) =>
      expect(async () => expect(await evaluate(() => document.body.innerText)).toMatch(text)).toPass({ timeout }),
  };
}

/** `tab` starts on the fixture's home page. A test fails if a page throws, or asks for anything but the site. */
export const test = base.extend<{ url: string; proxy: Awaited<ReturnType<typeof startProxy>>; tab: Tab }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads this pattern to see which fixtures are needed.
  url: async ({}, use) => use((await site('browsers', { base: '/course/' })).url),
  proxy: async ({ url }, use) => {
    const proxy = await startProxy(url);
    await use(proxy);
    proxy.close();
    expect(proxy.refused, 'outside requests').toEqual([]);
  },
  tab: async ({ url, proxy }, use, info) => {
    const session = await ENGINES[info.project.name]!(proxy.port);
    try {
      console.log(`Browser: ${info.project.name} ${session.version}`);
      const tab = tabOf(session);
      const errors = () => tab.evaluate(() => sessionStorage.errors);
      await session.send('Navigate', { url });
      expect(await errors(), 'the page came through the proxy, and did not throw').toBe('');
      await use(tab);
      const picture = await session.send('TakeScreenshot', { full: false });
      writeFileSync(info.outputPath('last.png'), picture as string, 'base64');
      expect(await errors(), 'uncaught errors').toBe('');
    } finally {
      await session.stop();
    }
  },
});

type Tab = ReturnType<typeof tabOf>;
