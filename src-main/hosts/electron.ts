// The Electron host. It only wires Electron to the application; what it decides is in desktop.ts.
import { app, BrowserWindow, dialog, Menu, protocol, session } from 'electron';
import { spawnSync } from 'node:child_process';
import { createApplication } from '../api/app.ts';
import { type ChoosePath, PATH_REQUESTS, suggestPath } from '../api/dialogs.ts';
import { Workspace } from '../api/workspace.ts';
import { toFailure } from '../system/failures.ts';
import { CLI_ENTRY, scriptEnvironment } from '../system/installation.ts';
import { intentOf, isOwnAddress, type MenuActions, menuTemplate, SCHEME, WINDOW_URL } from './desktop.ts';

const showError = (error: unknown): void => dialog.showErrorBox('Porewave', toFailure(error).message);

function pathChooser(window: BrowserWindow): ChoosePath {
  return async ({ action, title, kind, ending }, defaultPath) => {
    const options = { title, defaultPath, filters: ending ? [{ name: kind, extensions: [ending] }] : [] };
    if (action === 'save') return (await dialog.showSaveDialog(window, options)).filePath || undefined;
    const { filePaths } = await dialog.showOpenDialog(window, {
      ...options,
      properties: action === 'folder' ? ['openDirectory', 'createDirectory'] : ['openFile'],
    });
    return filePaths[0];
  };
}

function createWindow(): BrowserWindow {
  const { defaultSession } = session;
  defaultSession.setPermissionRequestHandler((_contents, _permission, answer) => answer(false));
  defaultSession.setPermissionCheckHandler(() => false);
  defaultSession.webRequest.onBeforeRequest(({ url }, answer) => answer({ cancel: !isOwnAddress(url) }));
  // The spelling checker would download its dictionaries.
  defaultSession.setSpellCheckerEnabled(false);
  const window = new BrowserWindow({
    width: 1366,
    height: 860,
    minWidth: 960,
    minHeight: 600,
    show: false,
    webPreferences: { sandbox: true, contextIsolation: true, nodeIntegration: false, spellcheck: false },
  });
  window.webContents.on('will-navigate', (event) => event.preventDefault());
  window.webContents.setWindowOpenHandler(() => ({ action: 'deny' }));
  window.once('ready-to-show', () => window.show());
  return window;
}

function guardClosing(window: BrowserWindow, workspace: Workspace): void {
  window.on('close', (event) => {
    if (!workspace.isSolving) return;
    const buttons = ['Keep running', 'Cancel the run and close'];
    const choice = dialog.showMessageBoxSync(window, { message: 'A run is in progress.', buttons, cancelId: 0 });
    if (choice === 0) event.preventDefault();
  });
  app.on('window-all-closed', () => app.quit());
  app.once('will-quit', (event) => {
    event.preventDefault();
    void workspace.close().finally(() => app.exit(0));
  });
}

/** Gives the function that brings the window forward, on another project if one is named. */
function start(project?: string): (path?: string) => void {
  const window = createWindow();
  const choosePath = pathChooser(window);
  const workspace = new Workspace(project, choosePath);
  const open = (path: string | undefined, create = false): void => {
    try {
      if (path) workspace.openProject(path, create);
    } catch (error) {
      showError(error);
    }
  };
  const choose: MenuActions['choose'] = (purpose) => {
    const [folder, create] = [workspace.locate('.'), purpose === 'new-project'];
    const suggestion = create ? suggestPath(folder, purpose, 'Project') : folder;
    choosePath(PATH_REQUESTS[purpose], suggestion).then((path) => open(path, create), showError);
  };
  const showProject = (): void => {
    const template = menuTemplate(process.platform, workspace.state().recentProjects, { choose, open });
    Menu.setApplicationMenu(Menu.buildFromTemplate(template));
    app.addRecentDocument(workspace.project.path);
  };
  showProject();
  workspace.subscribe(({ type }) => type === 'project' && showProject());
  guardClosing(window, workspace);
  const application = createApplication(workspace);
  protocol.handle(SCHEME, (request) => application(request));
  window.loadURL(WINDOW_URL).catch(showError);
  return (path) => {
    open(path);
    if (window.isMinimized()) window.restore();
    window.focus();
  };
}

const args = process.argv.slice(app.isPackaged ? 1 : 2);
const intent = intentOf(args, process.cwd());

if (intent.isCommand) {
  app.exit(
    spawnSync(process.execPath, [CLI_ENTRY, ...args], { env: scriptEnvironment(), stdio: 'inherit' }).status ?? 1,
  );
} else if (!app.requestSingleInstanceLock(intent)) {
  app.exit(0);
} else {
  // On macOS a double-clicked project arrives as an event, which may come before the application is ready.
  let { project } = intent;
  let show = (path?: string): void => void (project = path ?? project);
  app.on('open-file', (event, path) => {
    event.preventDefault();
    show(path);
  });
  app.on('second-instance', (_event, _args, _folder, other) => show((other as typeof intent).project));
  app.enableSandbox();
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true, stream: true } },
  ]);
  // Not awaited at the top level: Electron becomes ready only after this module has finished loading.
  app
    .whenReady()
    .then(() => (show = start(project)))
    .catch((error: unknown) => {
      showError(error);
      app.exit(2);
    });
}
