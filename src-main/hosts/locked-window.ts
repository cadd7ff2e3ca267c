// An Electron window that shows the application and can reach nothing else.
import { app, BrowserWindow, Menu, protocol, session } from 'electron';
import type { Application } from '../api/app.ts';
import { isOwnAddress, SCHEME, TEXT_MENU, WINDOW_ORIGIN } from './desktop.ts';

/** What must be settled before Electron is ready. */
export function prepareChromium(): void {
  // This would take back the switch, after Linux has started its first processes with it.
  if (!app.commandLine.hasSwitch('no-sandbox')) app.enableSandbox();
  // Without a graphics card there is otherwise no WebGL. It is unsafe only for the shaders of strangers.
  app.commandLine.appendSwitch('enable-unsafe-swiftshader');
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true, stream: true } },
  ]);
  // A spelling checker that is turned off still downloads the dictionaries of its languages.
  app.on('session-created', (created) => created.setSpellCheckerLanguages([]));
}

export function createLockedWindow(): BrowserWindow {
  const { defaultSession } = session;
  defaultSession.setPermissionRequestHandler((_contents, _permission, answer) => answer(false));
  defaultSession.setPermissionCheckHandler(() => false);
  defaultSession.webRequest.onBeforeRequest(({ url }, answer) => answer({ cancel: !isOwnAddress(url) }));
  defaultSession.setSpellCheckerEnabled(false);
  // Shown at once: on Wayland a hidden window may never become ready to show.
  const window = new BrowserWindow({
    title: 'Porewave',
    width: 1366,
    height: 860,
    minWidth: 960,
    minHeight: 600,
    webPreferences: { sandbox: true, contextIsolation: true, nodeIntegration: false, spellcheck: false },
  });
  const { webContents } = window;
  webContents.on('will-navigate', (event) => event.preventDefault());
  webContents.setWindowOpenHandler(() => ({ action: 'deny' }));
  webContents.on('context-menu', (_event, { isEditable }) => {
    if (isEditable) Menu.buildFromTemplate([...TEXT_MENU]).popup({ window });
  });
  return window;
}

/** A request without an origin is Electron's own, such as the first for the page. */
export function serveWindow(application: Application): void {
  protocol.handle(SCHEME, (request: Request & { initiatorOrigin?: string }) =>
    (request.initiatorOrigin ?? WINDOW_ORIGIN) === WINDOW_ORIGIN
      ? application(request)
      : new Response(null, { status: 403 }),
  );
}
