// Starts the machine's own browsers. Both take W3C WebDriver commands: WebKit over HTTP, and Firefox over its built-in
// Marionette socket, because Debian has no geckodriver.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { connect, createServer, type AddressInfo, type Socket } from 'node:net';
import { expect } from '@playwright/test';
import which from 'which';
import { writeBook as writeFolder } from '../support/command.ts';

/** Marionette's name for each command that we use, and its path over HTTP. */
const PATHS = {
  Navigate: 'url',
  Back: 'back',
  Refresh: 'refresh',
  ExecuteScript: 'execute/sync',
  ElementClick: 'element/:id/click',
  PerformActions: 'actions',
  TakeScreenshot: 'screenshot',
};

export interface Session {
  version: string;
  send(command: keyof typeof PATHS, parameters?: Record<string, unknown>): Promise<unknown>;
  stop(): Promise<void>;
}

const STARTING = { timeout: 60_000 };

function need(names: string[], debianPackages: string): string {
  const path = names.map((name) => which.sync(name, { nothrow: true })).find(Boolean);
  if (path) return path;
  throw new Error(`${names.join(' or ')} is not on the PATH. On Debian, run: sudo apt-get install ${debianPackages}`);
}

async function freePort(): Promise<number> {
  const server = createServer();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

/** Runs a program with `home` as its home folder, and stops it and its children if `open` fails or the session ends. */
async function launch(
  [program, ...args]: string[],
  home: string,
  open: () => Promise<Omit<Session, 'stop'>>,
): Promise<Session> {
  const env = { PATH: process.env.PATH, HOME: home, TMPDIR: home, LANG: 'C.UTF-8' };
  const child = spawn(program!, args, { env, detached: true, stdio: ['ignore', 'ignore', 'pipe'] });
  let printed = '';
  child.stderr.on('data', (chunk) => (printed += chunk));
  const exited = once(child, 'exit');
  const kill = () => {
    try {
      process.kill(-child.pid!);
    } catch {
      // They have all ended already.
    }
  };
  process.once('exit', kill);
  const stop = async () => {
    process.off('exit', kill);
    kill();
    await exited;
  };
  try {
    return { ...(await open()), stop };
  } catch (cause) {
    await stop();
    throw new Error(`${program} did not start.\n${printed}`, { cause });
  }
}

/** Each message is its length in bytes, a colon, and JSON. The first is a greeting, and the rest answer commands. */
async function* readMessages(socket: Socket) {
  let bytes = Buffer.alloc(0);
  for await (const chunk of socket) {
    bytes = Buffer.concat([bytes, chunk]);
    const start = bytes.indexOf(':') + 1;
    if (start === 0 || bytes.length < start + parseInt(bytes.toString('utf8', 0, start))) continue;
    yield JSON.parse(bytes.toString('utf8', start));
    bytes = Buffer.alloc(0);
  }
  throw new Error('Firefox has closed.');
}

async function firefox(proxyPort: number): Promise<Session> {
  const program = need(['firefox-esr', 'firefox'], 'firefox-esr');
  const port = await freePort();
  const preferences = {
    'marionette.port': port,
    'network.proxy.type': 1,
    'network.proxy.http': '127.0.0.1',
    'network.proxy.http_port': proxyPort,
    'network.proxy.ssl': '127.0.0.1',
    'network.proxy.ssl_port': proxyPort,
    'network.proxy.allow_hijacking_localhost': true,
    // Cache Storage needs a secure context.
    'network.proxy.testing_localhost_is_secure_when_hijacked': true,
    // Firefox would otherwise go around a proxy that refuses it.
    'network.proxy.failover_direct': false,
    'network.proxy.allow_bypass': false,
    'network.dns.disabled': true,
    // Or it asks Google for a video plugin.
    'media.gmp-manager.updateEnabled': false,
  };
  const lines = Object.entries(preferences).map(([name, value]) => `user_pref("${name}", ${JSON.stringify(value)});`);
  const profile = writeFolder({ 'user.js': lines.join('\n') });
  const flags = ['--headless', '--marionette', '--no-remote', '--profile', profile];

  return launch([program, ...flags], profile, async () => {
    let socket!: Socket;
    await expect(() => once((socket = connect(port, '127.0.0.1')), 'connect')).toPass(STARTING);
    const messages = readMessages(socket);
    await messages.next();
    let count = 0;
    async function send(command: string, parameters = {}) {
      const json = JSON.stringify([0, ++count, `WebDriver:${command}`, parameters]);
      socket.write(`${Buffer.byteLength(json)}:${json}`);
      const [, , error, result] = (await messages.next()).value;
      if (error) throw new Error(`${command}: ${error.error}: ${error.message}`);
      return result && 'value' in result ? result.value : result;
    }
    return { version: (await send('NewSession')).capabilities.browserVersion, send };
  });
}

async function webkit(proxyPort: number): Promise<Session> {
  const packages = 'webkit2gtk-driver xvfb xauth';
  const [driver, display] = [need(['WebKitWebDriver'], packages), need(['xvfb-run'], packages)];
  const address = `127.0.0.1:${proxyPort}`;
  const capabilities = { alwaysMatch: { proxy: { proxyType: 'manual', httpProxy: address, sslProxy: address } } };

  async function start(): Promise<Session> {
    const port = await freePort();
    async function call(path: string, body?: object, signal?: AbortSignal) {
      const options = { method: body ? 'POST' : 'GET', body: JSON.stringify(body), signal };
      const response = await fetch(`http://127.0.0.1:${port}/${path}`, options);
      const { value } = await response.json();
      if (!response.ok) throw new Error(`${path}: ${value.error}: ${value.message}`);
      return value;
    }
    const command = [display, '--auto-servernum', driver, '--host=127.0.0.1', `--port=${port}`];
    return launch(command, writeFolder({}), async () => {
      await expect(() => call('status')).toPass(STARTING);
      const session = await call('session', { capabilities }, AbortSignal.timeout(15_000));
      return {
        version: session.capabilities.browserVersion,
        send: (command, parameters = {}) =>
          call(
            `session/${session.sessionId}/${PATHS[command].replace(':id', String(parameters.id))}`,
            command === 'TakeScreenshot' ? undefined : parameters,
          ),
      };
    });
  }
  // About one start in four hangs in the driver.
  return start().catch(start).catch(start).catch(start).catch(start);
}

export const ENGINES: Record<string, (proxyPort: number) => Promise<Session>> = { firefox, webkit };
