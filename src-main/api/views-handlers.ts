import { z } from 'zod';
import { QUANTITIES, type QuantityId } from '../../core/model/quantities.ts';
import { UNIT_SYSTEMS } from '../../core/model/unit-systems.ts';
import { homeOf } from '../../core/results/surface.ts';
import { cutBody } from '../../core/views/cut.ts';
import { joinedSeries } from '../jobs/continuation.ts';
import { writeReport } from '../report/write-report.ts';
import { compareRuns } from '../results/compare.ts';
import { exportRun } from '../results/export.ts';
import { readBalance, readIterations, readSeries, requireQuantity } from '../results/histories.ts';
import { MOST_POINTS, readSamples } from '../results/samples.ts';
import { readSeismograms } from '../results/waves.ts';
import type { ViewBinaryCalls, ViewCalls } from './views-contract.ts';
import type { Workspace } from './workspace.ts';

type Views = ViewCalls & ViewBinaryCalls;
type ViewHandlers<Names extends keyof Views> = {
  readonly [Name in Names]: (
    input: Views[Name]['in'],
    workspace: Workspace,
  ) => Views[Name]['out'] | Promise<Views[Name]['out']>;
};

const object = z.strictObject;
const run = z.int().positive();
const frame = z.int().nonnegative();
const path = z.string().regex(/^[^\0]+$/, 'give a path.');
const quantity = z.enum(Object.keys(QUANTITIES) as QuantityId[]);
const overwrite = z.boolean();

export const viewsInputs: { readonly [Name in keyof Views]: z.ZodType<Views[Name]['in']> } = {
  'run/series': object({ run, quantity, joined: z.boolean().optional() }),
  'run/balance': object({ run }),
  'run/iterations': object({ run }),
  'run/seismograms': object({ run, probe: z.string() }),
  'run/compare': object({ a: run, b: run }),
  'run/norms': object({ a: run, b: run, time: z.number(), quantity }),
  'run/range': object({ run, quantity }),
  'run/sample': object({ run, quantity, points: z.array(z.array(z.number())).max(MOST_POINTS) }),
  'run/cut': object({
    run,
    frame,
    quantity,
    knife: z.union([object({ axis: z.int().min(0).max(2), at: z.number() }), object({ value: z.number() })]),
  }),
  'run/export': object({ run, format: z.enum(['vtk', 'csv', 'xlsx']), path, overwrite }),
  'run/report': object({
    runs: z.array(run).min(1, 'choose at least one run.'),
    units: z.enum(UNIT_SYSTEMS).optional(),
    path,
    overwrite,
  }),
  'run/surface': object({ run, frame: frame.optional(), quantity: quantity.optional() }),
  'run/field': object({ run, frame, quantity }),
};

export const viewsHandlers: ViewHandlers<keyof ViewCalls> = {
  'run/series': ({ run, quantity, joined }, { project }) =>
    joined ? joinedSeries(project, run, quantity) : readSeries(project, project.run(run), quantity),
  'run/balance': ({ run }, { project }) => readBalance(project, project.run(run), 'all'),
  'run/iterations': ({ run }, { project }) => readIterations(project, project.run(run)),
  'run/seismograms': ({ run, probe }, { project }) => readSeismograms(project, project.run(run), probe),
  'run/compare': ({ a, b }, { project }) => compareRuns(project, a, b),
  'run/norms': ({ a, b, time, quantity }, { surfaces }) => surfaces.pair(a, b).norms(time, quantity),
  'run/range': ({ run, quantity }, { surfaces }) => surfaces.range(run, quantity),
  'run/sample': ({ run, quantity, points }, { project }) => readSamples(project, project.run(run), quantity, points),
  'run/cut': ({ run, frame, quantity, knife }, { project, surfaces }) => {
    requireQuantity(project.run(run), quantity);
    return cutBody(homeOf(surfaces.domain(run), quantity), project.frame(run, frame), quantity, knife);
  },
  'run/export': async ({ run, format, path, overwrite }, workspace) => ({
    path: await exportRun(workspace.project, run, format, workspace.locate(path), overwrite),
  }),
  'run/report': async ({ runs, units, path, overwrite }, workspace) => ({
    path: await writeReport(workspace.project, runs, workspace.locate(path), overwrite, units),
  }),
};

export const viewsBinaryHandlers: ViewHandlers<keyof ViewBinaryCalls> = {
  'run/surface': ({ run, frame, quantity }, { project, surfaces }) => {
    const surface = surfaces.of(run, frame, quantity);
    const { triangles, cellEdges } = frame === undefined ? surface : surface.shownIn(project.frame(run, frame).stage);
    return [surface.positions, triangles, cellEdges];
  },
  'run/field': ({ run, frame, quantity }, { surfaces }) => {
    const { values, displacements } = surfaces.field(run, frame, quantity);
    return [values, displacements];
  },
};
