import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { safeFileName } from '../system/files.ts';
import type { PathPurpose } from './contract.ts';

export interface PathRequest {
  readonly action: 'open' | 'save' | 'folder';
  readonly title: string;
  /** The kind of file, for a dialog's filter. */
  readonly kind: string;
  readonly ending: string;
}

/** Shows the system's dialog. Gives nothing if the user cancels. */
export type ChoosePath = (request: PathRequest, suggestion: string) => Promise<string | undefined>;

export const PATH_REQUESTS: Readonly<Record<PathPurpose, PathRequest>> = {
  'open-project': { action: 'open', title: 'Open a project', kind: 'Porewave project', ending: 'porewave' },
  'new-project': { action: 'save', title: 'New project', kind: 'Porewave project', ending: 'porewave' },
  'open-model': { action: 'open', title: 'Open a model', kind: 'Porewave model', ending: 'json' },
  merge: { action: 'open', title: 'Merge runs from a project', kind: 'Porewave project', ending: 'porewave' },
  slurm: { action: 'folder', title: 'Choose the folder of the Slurm job array', kind: 'Folder', ending: '' },
  vtk: { action: 'folder', title: 'Choose a folder for the VTK series', kind: 'Folder', ending: '' },
  csv: { action: 'save', title: 'Export the probe histories', kind: 'CSV table', ending: 'csv' },
  xlsx: { action: 'save', title: 'Export the probe histories', kind: 'Excel workbook', ending: 'xlsx' },
  pdf: { action: 'save', title: 'Save the report', kind: 'PDF document', ending: 'pdf' },
  docx: { action: 'save', title: 'Save the report', kind: 'Word document', ending: 'docx' },
  html: { action: 'save', title: 'Save the report', kind: 'Web page', ending: 'html' },
};

export function suggestPath(folder: string, purpose: PathPurpose, name: string): string {
  const { ending } = PATH_REQUESTS[purpose];
  for (let copy = 1; ; copy++) {
    const path = join(folder, `${safeFileName(name)}${copy > 1 ? `-${copy}` : ''}${ending && `.${ending}`}`);
    if (!existsSync(path)) return path;
  }
}
