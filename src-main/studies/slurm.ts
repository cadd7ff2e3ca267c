import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { refuse } from '../../core/model/errors.ts';
import { pinsOf } from '../../core/model/file-references.ts';
import type { StudyCase } from '../store/records.ts';
import { PINNED_FOLDER } from '../system/attach.ts';
import { writeWhole } from '../system/files.ts';
import { contentOf } from '../system/library.ts';

/** No text of the user's enters the script. Each task has a project of its own, as cluster file systems lock badly. */
const script = (count: number): string => `#!/bin/sh
#SBATCH --job-name=porewave
#SBATCH --array=1-${count}
#SBATCH --output=case-%a.log
# Submit from this folder: sbatch job.sh
# Set POREWAVE to the program's path if it is not on the PATH.
# Then bring the runs back: porewave merge PROJECT case-*.porewave
exec "\${POREWAVE:-porewave}" run "case-$SLURM_ARRAY_TASK_ID.json" \\
  --project "case-$SLURM_ARRAY_TASK_ID.porewave" --threads "\${SLURM_CPUS_PER_TASK:-1}"
`;

export async function writeJobArray(folder: string, cases: readonly StudyCase[]): Promise<void> {
  if (existsSync(folder) && (!statSync(folder).isDirectory() || readdirSync(folder).length > 0))
    refuse(folder, 'this is in use. Name a new or empty folder for the job array.');
  for (const [i, { input }] of cases.entries())
    await writeWhole(join(folder, `case-${i + 1}.json`), `${JSON.stringify(input, null, 2)}\n`);
  for (const checksum of new Set(cases.flatMap(({ input }) => [...pinsOf(input).values()]))) {
    const bytes = contentOf(checksum);
    if (bytes) await writeWhole(join(folder, PINNED_FOLDER, checksum), bytes);
  }
  await writeWhole(join(folder, 'job.sh'), script(cases.length));
}
