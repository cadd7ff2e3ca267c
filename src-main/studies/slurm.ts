import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { refuse } from '../../core/model/errors.ts';
import type { StudyCase } from '../store/records.ts';
import { writeWhole } from '../system/files.ts';
import { writeModels } from './model-files.ts';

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
  await writeModels(cases.map(({ input }, i) => [join(folder, `case-${i + 1}.json`), input]));
  await writeWhole(join(folder, 'job.sh'), script(cases.length));
}
