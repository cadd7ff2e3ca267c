// Runs the Electron host against a stand-in for Electron, which shows its wiring but nothing of Electron itself.
import { EventEmitter } from 'node:events';
import { existsSync } from 'node:fs';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Project } from '../../src-main/store/project.ts';
import { ENDLESS, Scratch } from './support.ts';

const scratch = new Scratch();
const [first, second] = ['first', 'second'].map((name) => scratch.path(`${name}.porewave`));
const until = (check: () => void) => vi.waitFor(check, 60_000);
const calls = (...names) => Object.fromEntries(names.map((name) => [name, vi.fn()]));

function standIn(args: string[], isFirstInstance: boolean) {
  const [windows, ready] = [[], Promise.withResolvers<undefined>()];
  const popup = vi.fn();
  return {
    windows,
    popup,
    becomeReady: () => ready.resolve(undefined),
    app: Object.assign(
      new EventEmitter(),
      calls('enableSandbox', 'addRecentDocument', 'setAboutPanelOptions', 'quit', 'exit'),
      {
        commandLine: { ...calls('appendSwitch'), hasSwitch: (name) => args.includes(`--${name}`) },
        requestSingleInstanceLock: vi.fn(() => isFirstInstance),
        whenReady: () => ready.promise,
      },
    ),
    BrowserWindow: class extends EventEmitter {
      webContents = Object.assign(new EventEmitter(), calls('setWindowOpenHandler'));
      loadURL = vi.fn(async () => undefined);
      isMinimized = () => false;
      isDestroyed = () => false;
      focus = vi.fn();
      constructor(options) {
        super();
        windows.push(Object.assign(this, { options }));
      }
    },
    dialog: { ...calls('showErrorBox', 'showMessageBoxSync'), showSaveDialog: async () => ({ filePath: second }) },
    Menu: { ...calls('setApplicationMenu'), buildFromTemplate: (template) => Object.assign(template, { popup }) },
    protocol: calls('registerSchemesAsPrivileged', 'handle'),
    session: {
      defaultSession: {
        ...calls('setPermissionRequestHandler', 'setPermissionCheckHandler', 'setSpellCheckerEnabled'),
        webRequest: calls('onBeforeRequest'),
      },
    },
  };
}

/** Loads the host as the installed program would with these arguments. Electron is not ready yet. */
async function load(args: string[], isFirstInstance = true) {
  const electron = standIn(args, isFirstInstance);
  vi.resetModules();
  vi.doMock('electron', () => electron);
  vi.stubEnv('POREWAVE_HOME', scratch.path('home'));
  vi.spyOn(process, 'argv', 'get').mockReturnValue(['porewave', ...args]);
  await import('../../src-main/hosts/electron.ts');
  return electron;
}

async function openWindow(electron: ReturnType<typeof standIn>) {
  const { app, protocol, windows } = electron;
  const signals = new EventEmitter();
  const listening = vi.spyOn(process, 'on').mockImplementation((...given) => signals.on(...given));
  electron.becomeReady();
  await until(() => expect(windows[0].loadURL).toHaveBeenCalledWith('porewave://app/'));
  listening.mockRestore();
  const [[, serve]] = protocol.handle.mock.calls;
  const post = (name: string, input = {}, initiatorOrigin = 'porewave://app') => {
    const request = new Request(`porewave://app/api/${name}`, { method: 'POST', body: JSON.stringify(input) });
    return serve(Object.assign(request, { initiatorOrigin }));
  };
  onTestFinished(async () => {
    app.emit('will-quit', calls('preventDefault'));
    await until(() => expect(app.exit.mock.calls).toEqual([[0]]));
  });
  const call = async (name: string, input?: object) => (await post(name, input)).json();
  return { ...electron, window: windows[0], signals, serve, post, call };
}

test('the window is locked, and only it is served', async () => {
  const electron = await load([first]);
  expect(electron.app.enableSandbox).toHaveBeenCalled();
  expect(electron.protocol.registerSchemesAsPrivileged).toHaveBeenCalledOnce();
  const created = calls('setSpellCheckerLanguages');
  electron.app.emit('session-created', created);
  expect(created.setSpellCheckerLanguages).toHaveBeenCalledWith([]);

  const { window, session, serve, post } = await openWindow(electron);
  expect(window.options.show).not.toBe(false);
  const locks = { sandbox: true, contextIsolation: true, nodeIntegration: false, spellcheck: false };
  expect(window.options.webPreferences).toEqual(locks);
  expect(window.webContents.setWindowOpenHandler.mock.calls[0][0]()).toEqual({ action: 'deny' });
  const [navigation, answer] = [calls('preventDefault'), vi.fn()];
  window.webContents.emit('will-navigate', navigation);
  expect(navigation.preventDefault).toHaveBeenCalled();
  session.defaultSession.webRequest.onBeforeRequest.mock.calls[0][0]({ url: 'https://other.invalid/' }, answer);
  session.defaultSession.setPermissionRequestHandler.mock.calls[0][0](window.webContents, 'media', answer);
  expect(answer.mock.calls).toEqual([[{ cancel: true }], [false]]);

  const page = await serve(new Request('porewave://app/'));
  expect(page.headers.get('content-security-policy')).toMatch(/default-src 'none'/);
  expect(await page.text()).toMatch(/<title>Porewave/);
  for (const origin of ['null', 'https://other.invalid'])
    expect((await post('app/state', {}, origin)).status).toBe(403);
});

test('projects come from the system, the menu and a second start', async () => {
  const electron = await load(['--no-sandbox']);
  expect(electron.app.enableSandbox).not.toHaveBeenCalled();
  electron.app.emit('open-file', calls('preventDefault'), scratch.path('clicked.porewave'));
  const { app, dialog, Menu, window, call } = await openWindow(electron);
  expect((await call('app/state')).project.name).toBe('clicked');

  Menu.setApplicationMenu.mock.lastCall[0].find(({ label }) => label === '&File').submenu[0].click();
  await until(() => expect(app.addRecentDocument).toHaveBeenLastCalledWith(second));
  expect(existsSync(second)).toBe(true);

  const other = await load(['open', scratch.path('clicked.porewave')], false);
  expect(other.app.exit).toHaveBeenCalledWith(0);
  app.emit('second-instance', {}, [], scratch.folder, other.app.requestSingleInstanceLock.mock.lastCall[0]);
  expect((await call('app/state')).project.name).toBe('clicked');
  expect(window.focus).toHaveBeenCalledOnce();

  window.isDestroyed = () => true;
  app.emit('second-instance', {}, [], scratch.folder, null);
  expect(window.focus).toHaveBeenCalledOnce();
  expect(dialog.showErrorBox).not.toHaveBeenCalled();
});

test('a text field has a menu, and a crashed window says how to go on', async () => {
  const { window, popup, dialog, Menu } = await openWindow(await load([first]));
  for (const isEditable of [false, true]) window.webContents.emit('context-menu', {}, { isEditable });
  expect(popup).toHaveBeenCalledOnce();
  window.webContents.emit('render-process-gone', {}, { reason: 'oom' });
  expect(dialog.showErrorBox.mock.lastCall[1]).toMatch(/oom.*View, Reload/);
  const view = Menu.setApplicationMenu.mock.lastCall[0].find(({ label }) => label === '&View');
  expect(view.submenu).toContainEqual({ role: 'reload' });
});

test('with a run going, closing asks first, and a signal stores the run as cancelled', async () => {
  const { app, dialog, window, signals, call } = await openWindow(await load([first]));
  const { id } = await call('model/add', { example: 'column' });
  await call('model/save', { id, input: ENDLESS });
  await call('queue/add', { model: id });
  const stored = new Project(first);
  onTestFinished(() => stored.close());
  await until(() => expect(stored.run(1).status).toBe('running'));

  for (const choice of [0, 1]) {
    const closing = calls('preventDefault');
    dialog.showMessageBoxSync.mockReturnValue(choice);
    window.emit('close', closing);
    expect(closing.preventDefault).toHaveBeenCalledTimes(1 - choice);
  }
  signals.emit('SIGINT');
  signals.emit('SIGTERM');
  await until(() => expect(app.exit).toHaveBeenCalledWith(0));
  expect(stored.run(1).status).toBe('cancelled');
});

test('a command runs without a window and gives its status', async () => {
  const { app, windows } = await load(['--no-sandbox', '--version']);
  expect([app.exit.mock.calls, windows]).toEqual([[[0]], []]);
  expect(app.requestSingleInstanceLock).not.toHaveBeenCalled();
});
