import { join } from 'node:path';
import { deflateSync } from 'node:zlib';
import { csvPieces } from '../../core/formats/table.ts';
import { VtuWriter, writePvd } from '../../core/formats/vtk/series.ts';
import { refuse } from '../../core/model/errors.ts';
import type { ExportFormat, RunId, RunSummary } from '../api/contract.ts';
import type { Project } from '../store/project.ts';
import { requireFree, safeFileName, writeWhole } from '../system/files.ts';
import { incompleteNotice, requireEnded, stressNotice } from './describe.ts';
import { historySheets, historyTable } from './tables.ts';

async function exportVtk(project: Project, run: RunSummary, folder: string, overwrite: boolean): Promise<string> {
  if (run.frameTimes.length === 0)
    refuse(`run ${run.id}`, 'it ended before its first output time, so it has no frames.');
  // In someone else's project, any of these may be any text.
  const name = [run.title, `run-${run.id}`, ...(run.status === 'done' ? [] : [run.status])]
    .map((part) => safeFileName(part))
    .join('-');
  const frames = run.frameTimes.map((time, i) => ({ time, file: `${name}-${String(i).padStart(4, '0')}.vtu` }));
  const series = join(folder, `${name}.pvd`);
  for (const path of [series, ...frames.map(({ file }) => join(folder, file))]) requireFree(path, overwrite);
  const notes = [
    run.title,
    `Porewave ${run.version}`,
    incompleteNotice(run) ?? [],
    run.warnings,
    stressNotice(project.runInput(run.id)),
  ].flat();
  const writer = new VtuWriter(project.domain(run.id), notes, (bytes) => deflateSync(bytes, { level: 1 }));
  for (const [i, { file }] of frames.entries())
    await writeWhole(join(folder, file), writer.write(project.frame(run.id, i)));
  await writeWhole(series, writePvd(frames));
  return series;
}

/** For VTK, `path` is a folder. Gives the file to open. */
export async function exportRun(
  project: Project,
  id: RunId,
  format: ExportFormat,
  path: string,
  overwrite: boolean,
): Promise<string> {
  const run = requireEnded(project.run(id));
  if (format === 'vtk') return exportVtk(project, run, path, overwrite);
  requireFree(path, overwrite);
  if (run.setup.probes.length === 0) refuse(`run ${id}`, 'it has no probes, so no histories. Add one and run again.');
  if (format === 'csv') await writeWhole(path, csvPieces(historyTable(project, run)));
  else await writeWhole(path, await (await import('./workbook.ts')).writeWorkbook(historySheets(project, run)));
  return path;
}
