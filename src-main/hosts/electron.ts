// The Electron host. It only wires Electron to the application; what it decides is in desktop.ts.
import { app, type BrowserWindow, dialog, Menu } from 'electron';
import { spawnSync } from 'node:child_process';
import { createApplication } from '../api/app.ts';
import { type ChoosePath, PATH_REQUESTS, suggestPath } from '../api/dialogs.ts';
import { Workspace } from '../api/workspace.ts';
import { allowedFolders } from '../system/attach.ts';
import { toFailure } from '../system/failures.ts';
import { CLI_ENTRY, scriptEnvironment, VERSION } from '../system/installation.ts';
import { intentOf, type MenuActions, menuTemplate, type Opening, ownArguments, WINDOW_URL } from './desktop.ts';
import { createLockedWindow, prepareChromium, serveWindow } from './locked-window.ts';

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

function guardClosing(window: BrowserWindow, workspace: Workspace): void {
  window.on('close', (event) => {
    if (!workspace.isSolving) return;
    const buttons = ['Keep running', 'Cancel the run and close'];
    const choice = dialog.showMessageBoxSync(window, { message: 'A run is in progress.', buttons, cancelId: 0 });
    if (choice === 0) event.preventDefault();
  });
  let closing: Promise<void> | undefined;
  const close = (): void => void (closing ??= workspace.close().finally(() => app.exit(0)));
  app.on('window-all-closed', () => app.quit());
  app.on('will-quit', (event) => {
    event.preventDefault();
    close();
  });
  // Electron would quit by closing the window, and so put the question above to someone who is at a terminal.
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, close);
}

/** Gives the function that brings the window forward, on another project if one is named. */
function start(project?: string): (path?: string) => void {
  const window = createLockedWindow();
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
  app.setAboutPanelOptions({ applicationName: 'Porewave', applicationVersion: VERSION });
  serveWindow(createApplication(workspace));
  window.webContents.on('render-process-gone', (_event, { reason }) => {
    const message = `The window stopped (${reason}). Runs go on; choose View, Reload to see them again.`;
    if (reason !== 'clean-exit') dialog.showErrorBox('Porewave', message);
  });
  window.loadURL(WINDOW_URL).catch(showError);
  return (path) => {
    if (window.isDestroyed()) return;
    open(path);
    if (window.isMinimized()) window.restore();
    window.focus();
  };
}

const args = ownArguments(process.argv, process.defaultApp === true);
const intent = intentOf(args, process.cwd());

if (intent === 'command') {
  // Blocking keeps Chromium from starting, so a command needs no display.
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
  allowedFolders.push(...(intent.folders ?? []));
  app.on('second-instance', (_event, _args, _folder, data) => {
    const other = (data ?? {}) as Opening;
    allowedFolders.push(...(other.folders ?? []));
    show(other.project);
  });
  prepareChromium();
  // Not awaited at the top level: Electron becomes ready only after this module has finished loading.
  app
    .whenReady()
    .then(() => (show = start(project)))
    .catch((error: unknown) => {
      showError(error);
      app.exit(2);
    });
}
