import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { type IncomingMessage, request } from 'node:http';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { intentOf, isOwnAddress, menuTemplate, ownArguments } from '../../src-main/hosts/desktop.ts';
import { runElectron } from '../../src-main/hosts/launch.ts';
import { allowedFolders } from '../../src-main/system/attach.ts';
import { Scratch, type Started } from './support.ts';

const scratch = new Scratch();

describe('the loopback host', () => {
  let host: Started;
  let url: URL;
  let setCookie: string;
  let Cookie: string;

  async function ask(path: string, headers: Record<string, string> = {}): Promise<IncomingMessage> {
    const isCall = path.startsWith('/api/app');
    const sent = request({ host: url.hostname, port: url.port, path, headers, method: isCall ? 'POST' : 'GET' });
    const [response] = await once(sent.end(isCall ? '{}' : undefined), 'response');
    return response.resume();
  }

  beforeAll(async () => {
    host = scratch.start(['open', 'site.porewave', '--browser', '--no-launch']);
    url = new URL((await once(host.child.stdout, 'data'))[0]);
    [setCookie] = (await ask(`/${url.search}`)).headers['set-cookie']!;
    [Cookie] = setCookie.split(';');
  });

  test('trades its token for a cookie that scripts and other sites do not get', async () => {
    expect(url.hostname).toBe('127.0.0.1');
    expect(setCookie).toMatch(/HttpOnly.*SameSite=Strict/);
    expect((await ask('/api/app/state', { Cookie, Origin: url.origin })).statusCode).toBe(200);
    const page = await ask('/', { Cookie });
    expect(page.statusCode).toBe(200);
    expect(page.headers['content-security-policy']).toMatch(/default-src 'none'; script-src 'self';/);
  });

  test('refuses whoever lacks the token or comes from elsewhere', async () => {
    const refused = await Promise.all([
      ask('/'),
      ask('/?token=wrong'),
      ask('/api/app/state'),
      ask('/api/app/state', { Cookie: `${Cookie.slice(0, -1)}!` }),
      ask('/api/app/state', { Cookie, Origin: 'http://127.0.0.1:1' }),
      ask('/api/app/state', { Cookie, Origin: 'null' }),
      ask(`/api/app/state${url.search}`),
      ask(`/${url.search}`, { Origin: 'https://other.invalid' }),
      ask('/api/app/state', { Cookie, Host: `other.invalid:${url.port}` }),
      ask('/api/events', { Cookie, 'Sec-Fetch-Site': 'same-site' }),
    ]);
    expect(refused.map(({ statusCode }) => statusCode)).toEqual(refused.map(() => 403));
  });

  test.each(['/../main/cli.js', '/..%2fmain%2fcli.js', '/..%5cmain%5ccli.js'])(
    "keeps %s inside the window's folder",
    async (path) => {
      expect((await ask(path, { Cookie })).statusCode).toBe(404);
    },
  );

  test.skipIf(process.platform === 'win32')('closes cleanly while a window listens, leaving one file', async () => {
    (await ask('/api/events', { Cookie })).on('error', () => undefined);
    host.child.kill('SIGTERM');
    expect(await host.ended).toEqual({ status: 0, stdout: `${url}\n`, stderr: '' });
    expect(readdirSync(scratch.folder).sort()).toEqual(['home', 'site.porewave']);
  });
});

test.skipIf(process.platform !== 'linux')('without a display, one line says so and the browser is used', async () => {
  // The empty search path keeps a real browser from starting.
  const { child, ended } = scratch.start([], { DISPLAY: '', WAYLAND_DISPLAY: '', PATH: scratch.folder });
  await once(child.stdout, 'data');
  child.kill('SIGINT');
  const { status, stdout, stderr } = await ended;
  expect(status).toBe(0);
  expect(stdout).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/\?token=\S+\n$/);
  expect(stderr).toMatch(/^Electron cannot be used here \(there is no display\).*\n$/);
});

describe("the Electron host's decisions", () => {
  test('a window that fails to start is told from one that was closed', async () => {
    const exitWith = (status: number): Promise<string | undefined> =>
      runElectron([process.execPath, '-e', `process.exit(${status})`], new AbortController().signal);
    expect(await exitWith(0)).toBeUndefined();
    expect(await exitWith(127)).toMatch(/status 127/);
  });

  test.each([
    [[], {}],
    [['--ozone-platform=x11', 'a.porewave'], { project: resolve('/jobs/a.porewave') }],
    [['open', 'a.porewave'], { project: resolve('/jobs/a.porewave') }],
    [[pathToFileURL('/my jobs/a.porewave').href], { project: resolve('/my jobs/a.porewave') }],
    [['open', '--allow-folder', 'a', '--allow-folder=b'], { folders: [resolve('/jobs/a'), resolve('/jobs/b')] }],
    [['open', '--browser'], 'command'],
    [['--no-launch'], 'command'],
    [['runs', 'a.porewave'], 'command'],
    [['-h'], 'command'],
  ])('arguments %j', (args, intent) => {
    expect(intentOf(args, '/jobs')).toEqual(intent);
  });

  test('what an AppImage or a debugger puts first is no argument of ours', () => {
    expect(ownArguments(['porewave', '--no-sandbox', 'run', 'a.json'], false)).toEqual(['run', 'a.json']);
    expect(ownArguments(['electron', '--inspect=0', 'main.js', 'open'], true)).toEqual(['open']);
  });

  test('the window is given the folders that the command line allowed', async () => {
    const script = scratch.write('window.js', "process.exit(process.argv.includes('--allow-folder=survey') ? 0 : 1)");
    allowedFolders.push('survey');
    onTestFinished(() => void allowedFolders.pop());
    expect(await runElectron([process.execPath, script], new AbortController().signal)).toBeUndefined();
  });

  test('only its own addresses load', () => {
    const addresses = ['porewave://app/api/events', 'porewave://app.invalid/', 'https://other.invalid/', 'file:///a'];
    expect(addresses.map(isOwnAddress)).toEqual([true, false, false, false]);
  });

  test('the menu opens a recent project', () => {
    const open = vi.fn();
    type Item = { label: string; submenu: Item[]; click: () => void };
    const [file] = menuTemplate('win32', ['R&D.porewave'], { open, choose: vi.fn() }) as Item[];
    const [recent] = file.submenu.find(({ label }) => label === 'Open Recent')!.submenu;
    recent.click();
    expect([recent.label, open.mock.calls]).toEqual(['R&&D.porewave', [['R&D.porewave']]]);
  });
});
