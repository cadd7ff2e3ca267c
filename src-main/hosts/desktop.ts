// The decisions of the Electron host, kept apart from Electron so that they can be tested without it.
import type { MenuItemConstructorOptions } from 'electron';
import { resolve } from 'node:path';
import { PROJECT_ENDING } from '../store/project.ts';

export const SCHEME = 'porewave';
export const WINDOW_URL = `${SCHEME}://app/`;

/** Whether the window may load this address. Nothing else is ever fetched. */
export function isOwnAddress(url: string): boolean {
  return [WINDOW_URL, `blob:${WINDOW_URL}`, 'data:', 'devtools://'].some((start) => url.startsWith(start));
}

/** What the executable was started for: a window, perhaps on a project, or a command of the command line. */
export function intentOf(args: readonly string[], folder: string): { isCommand: boolean; project?: string } {
  // Systems and debuggers add switches of their own.
  const words = args.filter((arg) => !arg.startsWith('-'));
  const asksCommandLine = args.some((arg) =>
    ['-h', '--help', '-V', '--version', '--browser', '--no-launch'].includes(arg),
  );
  const opensWindow = words.length === 0 || words[0] === 'open' || words[0].toLowerCase().endsWith(PROJECT_ENDING);
  if (asksCommandLine || !opensWindow) return { isCommand: true };
  const project = words[words[0] === 'open' ? 1 : 0];
  return { isCommand: false, project: project && resolve(folder, project) };
}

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
      submenu: [{ role: 'resetZoom' }, { role: 'zoomIn' }, { role: 'zoomOut' }, { role: 'togglefullscreen' }],
    },
    isMac ? { role: 'windowMenu' } : { label: '&Help', submenu: [{ role: 'about' }] },
  ];
}
