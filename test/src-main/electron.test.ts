// Runs the Electron host against a stand-in for Electron, which shows its wiring but nothing of Electron itself.
import { EventEmitter } from 'node:events';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { Scratch } from './support.ts';

const { folder } = new Scratch();
const [first, second] = ['first', 'second'].map((name) => join(folder, `${name}.porewave`));
const calls = (...names) => Object.fromEntries(names.map((name) => [name, vi.fn()]));
const windows = [];
const electron = {
  app: Object.assign(new EventEmitter(), calls('enableSandbox', 'addRecentDocument', 'quit', 'exit'), {
    isPackaged: true,
    requestSingleInstanceLock: () => true,
    whenReady: async () => undefined,
  }),
  BrowserWindow: class extends EventEmitter {
    webContents = Object.assign(new EventEmitter(), calls('setWindowOpenHandler'));
    loadURL = vi.fn(async () => undefined);
    isMinimized = () => false;
    focus = vi.fn();
    constructor(options) {
      super();
      windows.push(Object.assign(this, { options }));
    }
  },
  dialog: { ...calls('showErrorBox'), showSaveDialog: async () => ({ filePath: second }) },
  Menu: { ...calls('setApplicationMenu'), buildFromTemplate: (template) => template },
  protocol: calls('registerSchemesAsPrivileged', 'handle'),
  session: {
    defaultSession: {
      ...calls('setPermissionRequestHandler', 'setPermissionCheckHandler', 'setSpellCheckerEnabled'),
      webRequest: calls('onBeforeRequest'),
    },
  },
};
vi.doMock('electron', () => electron);

test('the host opens a locked window on a project, serves the application, and closes cleanly', async () => {
  const { app, dialog, Menu, protocol, session } = electron;
  vi.stubEnv('POREWAVE_HOME', join(folder, 'home'));
  vi.spyOn(process, 'argv', 'get').mockReturnValue(['porewave', first]);
  await import('../../src-main/hosts/electron.ts');
  await vi.waitFor(() => expect(windows[0].loadURL).toHaveBeenCalledWith('porewave://app/'));
  const [window] = windows;
  expect(window.options.webPreferences).toMatchObject({
    sandbox: true,
    contextIsolation: true,
    nodeIntegration: false,
  });
  expect(window.webContents.setWindowOpenHandler.mock.calls[0][0]()).toEqual({ action: 'deny' });
  const answer = vi.fn();
  session.defaultSession.webRequest.onBeforeRequest.mock.calls[0][0]({ url: 'https://other.invalid/' }, answer);
  expect(answer).toHaveBeenCalledWith({ cancel: true });

  const [[scheme, serve]] = protocol.handle.mock.calls;
  const state = async () =>
    (await serve(new Request(`${scheme}://app/api/app/state`, { method: 'POST', body: '{}' }))).text();
  const page = await serve(new Request('porewave://app/'));
  expect(page.headers.get('content-security-policy')).toMatch(/default-src 'none'/);
  expect(await page.text()).toMatch(/<title>Porewave/);
  expect(await state()).toMatch(/first\.porewave/);

  const file = Menu.setApplicationMenu.mock.lastCall[0].find(({ label }) => label === '&File');
  file.submenu[0].click();
  await vi.waitFor(() => expect(app.addRecentDocument).toHaveBeenLastCalledWith(second));
  expect(existsSync(second)).toBe(true);
  app.emit('second-instance', {}, [], folder, { project: first });
  expect(app.addRecentDocument).toHaveBeenLastCalledWith(first);
  expect(window.focus).toHaveBeenCalled();

  app.emit('will-quit', { preventDefault: vi.fn() });
  await vi.waitFor(() => expect(app.exit).toHaveBeenCalledWith(0));
  expect(dialog.showErrorBox).not.toHaveBeenCalled();
});
