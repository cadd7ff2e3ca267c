import { basename, extname } from 'node:path';
import { refuse } from '../../core/model/errors.ts';
import type { UnitSystem } from '../../core/model/unit-systems.ts';
import type { ReportFormat, RunId } from '../api/contract.ts';
import type { Project } from '../store/project.ts';
import { codeOf } from '../system/failures.ts';
import { requireFree, writeWhole } from '../system/files.ts';
import type { ReportDocument } from './document.ts';

const MOST_RUNS = 8;

const RENDERERS: Readonly<Record<ReportFormat, (document: ReportDocument) => Promise<Uint8Array>>> = {
  pdf: async (document) => (await import('./render/pdf.ts')).renderPdf(document),
  docx: async (document) => (await import('./render/docx.ts')).renderDocx(document),
  html: async (document) => Buffer.from((await import('./render/html.ts')).renderHtml(document)),
};

/** Writes a report in the format that the path's ending names, and keeps a copy in the project. */
export async function writeReport(
  project: Project,
  runs: readonly RunId[],
  path: string,
  overwrite: boolean,
  units?: UnitSystem,
): Promise<string> {
  const format = extname(path).slice(1).toLowerCase();
  if (!Object.hasOwn(RENDERERS, format)) refuse(path, "a report's name must end in .pdf, .docx or .html.");
  const ids = [...new Set(runs)];
  if (ids.length > MOST_RUNS) refuse('', `A report holds at most ${MOST_RUNS} runs. Choose fewer.`);
  requireFree(path, overwrite);
  const { composeReport } = await import('./compose.ts');
  const content = await RENDERERS[format as ReportFormat](composeReport(project, ids, units));
  await writeWhole(path, content);
  try {
    project.addReport(basename(path), ids, content);
  } catch (error) {
    // A checker may well have the project read-only.
    if (codeOf(error) !== 'SQLITE_READONLY') throw error;
  }
  return path;
}
