import type { ExportFormat, ReportFormat, RunSummary } from '../../src-main/api/contract.ts';
import { call } from '../api/client.ts';
import { usePaths } from '../project/paths.ts';
import { useProject } from '../project/project.ts';
import { useNotices } from '../ui/notices.ts';
import { unitSystem } from '../ui/units.ts';

interface Export {
  readonly label: string;
  readonly act: () => Promise<void>;
}

const DATA: Readonly<Record<ExportFormat, string>> = {
  vtk: 'VTK series',
  csv: 'Probes as CSV',
  xlsx: 'Workbook as XLSX',
};
const REPORTS: Readonly<Record<ReportFormat, string>> = {
  pdf: 'Report as PDF',
  docx: 'Report as DOCX',
  html: 'Report as HTML',
};

function exportsOf<Format extends ExportFormat | ReportFormat>(
  titles: Readonly<Record<Format, string>>,
  runs: readonly RunSummary[],
  write: (format: Format, path: string, overwrite: boolean) => Promise<{ path: string }>,
  remark = '',
): Export[] {
  const subject = `run${runs.length > 1 ? 's' : ''} ${runs.map(({ id }) => id).join(runs.length > 2 ? ', ' : ' and ')}`;
  return (Object.keys(titles) as Format[]).map((format) => ({
    label: `${titles[format]}…`,
    act: () =>
      usePaths().ask({
        purpose: format,
        title: `${titles[format]}, ${subject}${remark}`,
        verb: 'Save',
        name: `${useProject().state?.project.name} ${subject}`,
        canReplace: true,
        use: async (path, overwrite) => useNotices().tell(`Saved ${(await write(format, path, overwrite)).path}`),
      }),
  }));
}

export const dataExports = (run: RunSummary): Export[] =>
  exportsOf(DATA, [run], (format, path, overwrite) => call('run/export', { run: run.id, format, path, overwrite }));

export const reportExports = (runs: readonly RunSummary[]): Export[] =>
  exportsOf(
    REPORTS,
    runs,
    (_, path, overwrite) =>
      call('run/report', { runs: runs.map(({ id }) => id), units: unitSystem.value, path, overwrite }),
    `, in ${unitSystem.value.toUpperCase()} units`,
  );
