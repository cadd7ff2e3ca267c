// Words about a run that the command line, the exports and the report share.
import { formatTime } from '../../core/model/display.ts';
import { refuse } from '../../core/model/errors.ts';
import { AXES, QUANTITIES, type QuantityId } from '../../core/model/quantities.ts';
import type { ModelInput } from '../../core/model/schema.ts';
import type { Geometry, MethodChoice } from '../../core/model/types.ts';
import type { ResolvedMethod, RunSetup } from '../../core/results/types.ts';
import type { RunSummary } from '../api/contract.ts';
import { ShownUnits } from './shown-units.ts';

export const isDynamic = (run: RunSummary): boolean => run.setup.quantities.includes('velocityZ');

export const withUnit = (id: QuantityId): string => `${QUANTITIES[id].label} (${QUANTITIES[id].unit.symbol})`;

export const describeOptions = (choice: MethodChoice): string =>
  Object.entries(choice)
    .flatMap(([key, value]) => (key === 'id' ? [] : `${key} = ${String(value)}`))
    .join(', ');

export const describeMethod = ({ formulation, scheme, solver }: ResolvedMethod): string =>
  [formulation, scheme, solver].map(({ id }) => id).join(', ');

export const describeMesh = ({ cells, nodes, unknowns }: RunSetup): string =>
  `${Object.entries(cells)
    .map(([type, count]) => `${count} ${type}`)
    .join(', ')} cells, ${nodes} nodes, ${unknowns} unknowns`;

export const describePoint = (geometry: Geometry, at: readonly number[], units = new ShownUnits()): string =>
  at.map((value, i) => `${'xyz'[AXES[geometry][i]]} = ${units.input(value)}`).join(', ');

export function plannedEnd({ stages }: Pick<RunSetup, 'stages'>): number {
  return stages.reduce((end, { start, duration }) => Math.max(end, start + duration), 0);
}

/** A stage that reaches its goal ends a run sooner than planned. */
export const endOf = (run: RunSummary): number =>
  plannedEnd(run.status === 'done' && run.stages.length > 0 ? run : run.setup);

export const stressNotice = ({ initialStress = 'none' }: ModelInput): string =>
  initialStress === 'none'
    ? 'Stresses and pore pressures are changes only: they leave out self-weight and the initial hydrostatic pressure.'
    : 'Stresses and pore pressures include the state at rest. The excess pore pressure counts from the hydrostatic one.';

/** Goes with every result of a run that did not finish. */
export function incompleteNotice(run: RunSummary): string | undefined {
  if (run.status === 'done') return undefined;
  const state = {
    running: 'is still running',
    failed: 'failed',
    cancelled: 'was cancelled',
    interrupted: 'was interrupted',
  };
  const short = `Its results stop short of the planned ${formatTime(plannedEnd(run.setup))}; do not rely on them.`;
  return [`Run ${run.id} ${state[run.status]}.`, short, run.failure ?? []].flat().join(' ');
}

/** A file is put together from several readings of the project, between which a running run would grow. */
export function requireEnded(run: RunSummary): RunSummary {
  return run.status === 'running' ? refuse(`run ${run.id}`, 'it is still running. Wait for it, or cancel it.') : run;
}
