// The decisions of the Electron host, kept apart from Electron so that they can be tested without it.
import type { MenuItemConstructorOptions } from 'electron';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { PROJECT_ENDING } from '../store/project.ts';

export const SCHEME = 'porewave';
export const WINDOW_ORIGIN = `${SCHEME}://app`;
export const WINDOW_URL = `${WINDOW_ORIGIN}/`;

/** Whether the window may load this address. Nothing else is ever fetched. */
export function isOwnAddress(url: string): boolean {
  return [WINDOW_URL, `blob:${WINDOW_URL}`, 'data:', 'devtools://'].some((start) => url.startsWith(start));
}

/** What a window is asked to open. */
export interface Opening {
  readonly project?: string;
  /** Where models may read files, besides in their own folder. */
  readonly folders?: readonly string[];
}

/** Run from a checkout, Electron takes its first word as the application, wherever its own switches put that. */
export function ownArguments(argv: readonly string[], isDefaultApp: boolean): string[] {
  const application = isDefaultApp ? argv.findIndex((arg, i) => i > 0 && !arg.startsWith('-')) : 0;
  // An AppImage adds this switch where the system has no user namespaces.
  return argv.slice(application + 1).filter((arg) => arg !== '--no-sandbox');
}

/** What the executable was started for: a command of the command line, or a window. */
export function intentOf(args: readonly string[], folder: string): 'command' | Opening {
  // Not strict, since systems and debuggers add switches of their own.
  const { values, positionals } = parseArgs({
    args: [...args],
    strict: false,
    options: { 'allow-folder': { type: 'string', multiple: true } },
  });
  const [first = 'open', second] = positionals;
  const asksCommandLine = ['h', 'help', 'V', 'version', 'browser', 'no-launch'].some((name) => name in values);
  if (asksCommandLine || (first !== 'open' && !first.toLowerCase().endsWith(PROJECT_ENDING))) return 'command';
  // A Linux desktop may name a file by its address.
  const locate = (name: string): string => (name.startsWith('file://') ? fileURLToPath(name) : resolve(folder, name));
  const project = first === 'open' ? second : first;
  return { project: project && locate(project), folders: values['allow-folder']?.map(String).map(locate) };
}

export const TEXT_MENU: readonly MenuItemConstructorOptions[] = [
  { role: 'cut' },
  { role: 'copy' },
  { role: 'paste' },
  { role: 'selectAll' },
];

export interface MenuActions {
  readonly choose: (purpose: 'new-project' | 'open-project') => void;
  readonly open: (path: string) => void;
}

export function menuTemplate(
  platform: NodeJS.Platform,
  recent: readonly string[],
  { choose, open }: MenuActions,
): MenuItemConstructorOptions[] {
  const isMac = platform === 'darwin';
  // A single ampersand would mark the menu's access key.
  const recentItems = recent.map((path) => ({ label: path.replaceAll('&', '&&'), click: () => open(path) }));
  const file: MenuItemConstructorOptions[] = [
    { label: 'New Project…', accelerator: 'CmdOrCtrl+N', click: () => choose('new-project') },
    { label: 'Open Project…', accelerator: 'CmdOrCtrl+O', click: () => choose('open-project') },
    { label: 'Open Recent', enabled: recent.length > 0, submenu: recentItems },
    { type: 'separator' },
    { role: isMac ? 'close' : 'quit' },
  ];
  return [
    ...(isMac ? [{ role: 'appMenu' } as const] : []),
    { label: '&File', submenu: file },
    { role: 'editMenu' },
    {
      label: '&View',
      submenu: (['reload', 'resetZoom', 'zoomIn', 'zoomOut', 'togglefullscreen'] as const).map((role) => ({ role })),
    },
    isMac ? { role: 'windowMenu' } : { label: '&Help', submenu: [{ role: 'about' }] },
  ];
}
