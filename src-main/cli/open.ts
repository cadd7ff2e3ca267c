import { once } from 'node:events';
import { createApplication } from '../api/app.ts';
import { Workspace } from '../api/workspace.ts';
import { findElectron, openBrowser, runElectron } from '../hosts/launch.ts';
import { serveOnLoopback } from '../hosts/loopback.ts';
import { interruption, tell } from './output.ts';

export interface OpenOptions {
  readonly browser?: boolean;
  readonly launch: boolean;
  readonly json?: boolean;
}

export async function open(path: string | undefined, { browser, launch, json }: OpenOptions): Promise<void> {
  // Opened first whichever host follows, so that a bad project is refused here, with its exit status.
  const workspace = new Workspace(path);
  const stop = interruption();
  const project = workspace.project.path;
  try {
    if (!browser && launch) {
      const electron = findElectron();
      const reason =
        'reason' in electron ? electron.reason : await runElectron([...electron.command, 'open', project], stop);
      if (!reason) return json ? console.log(JSON.stringify({ project })) : undefined;
      tell(`Electron cannot be used here (${reason}), so Porewave opens in your browser. Press Ctrl-C to close it.`);
    }
    const { url, close } = await serveOnLoopback(createApplication(workspace));
    console.log(json ? JSON.stringify({ project, url }) : url);
    if (launch && !stop.aborted) openBrowser(url);
    if (!stop.aborted) await once(stop, 'abort');
    close();
  } finally {
    await workspace.close();
  }
}
