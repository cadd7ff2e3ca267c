// A stage on the lattice: its walls, its loads cell by cell, and the kernel's loops with the soil's constants.
import { flowOnLattice, type LatticeShape, LINK_WEIGHTS, relaxLattice } from '../fem/lattice.ts';
import { splitVector } from '../linalg/solver.ts';
import { addScaled } from '../linalg/vector.ts';
import type { FaceLoad, Load, Model, Stage } from '../model/types.ts';
import { type Lattice, type LatticeState, latticeStep, type LatticeSystem } from '../schemes/lattice-system.ts';
import { breaksOf } from '../schemes/own-clock.ts';
import type { Layout } from './lattice-fit.ts';

const ENDS = ['bottom', 'top'];

export function shapeOf({ boundaries }: Stage, { columns, rows }: Layout, isSealed = false): LatticeShape {
  const walls = ENDS.map((name) => boundaries[name]).map(({ support, flow }) => ({
    isFixed: support === 'fixed',
    isFree: support === 'free',
    isDrained: flow === 'drained' && !isSealed,
  }));
  return { columns, rows, walls, isPeriodic: boundaries.left?.support !== 'roller' };
}

/** The mean of a load's share between two places along x. */
function meanShare({ ranges: [range = [-Infinity, Infinity]], profile }: FaceLoad, from: number, to: number): number {
  const outline = profile ?? [Math.max(range[0], from), Math.min(range[1], to)].map((x) => [x, 1]);
  return outline.slice(1).reduce((sum, [right, last], i) => {
    const [left, first] = outline[i];
    const [a, b] = [Math.max(left, from), Math.min(right, to)];
    return b > a
      ? sum + ((b - a) / (to - from)) * (first + ((last - first) * ((a + b) / 2 - left)) / (right - left))
      : sum;
  }, 0);
}

/** Sources, forces along x and upward, and the pressures on the bottom and the top. */
function onCells(load: Load, { geometry }: Model, { columns, rows, spacing: h }: Layout): Float64Array {
  const cells = columns * rows;
  const values = new Float64Array(3 * cells + 2 * columns);
  if ('amountsAt' in load) {
    for (let cell = 0; cell < cells; cell++) {
      const [x, z] = [((cell % columns) + 0.5) * h, (Math.floor(cell / columns) + 0.5 - rows) * h];
      const amounts = load.amountsAt(geometry === 'column' ? [z] : [x, z]);
      amounts.forEach(
        (amount, c) => (values[(load.kind === 'source' ? 0 : 3 - amounts.length + c) * cells + cell] = amount),
      );
    }
  } else if ('on' in load && !('elevation' in load.on)) {
    for (const name of load.on) {
      const first = 3 * cells + ENDS.indexOf(name) * columns;
      for (let i = 0; i < columns; i++) values[first + i] = load.amount * meanShare(load, i * h, (i + 1) * h);
    }
  }
  return values;
}

function refill({ flow }: LatticeState, sums: Float64Array, scale: number): void {
  sums.forEach((sum, cell) => {
    const old = LINK_WEIGHTS.reduce((total, _, link) => total + flow[link * sums.length + cell], 0);
    LINK_WEIGHTS.forEach((weight, link) => {
      const at = link * sums.length + cell;
      flow[at] = weight * sum + scale * (flow[at] - weight * old);
    });
  });
}

export function latticeSystem(model: Model, stage: Stage, layout: Layout): LatticeSystem {
  const [{ stiffness, biot, storage, mobility }, { columns, rows, spacing }] = [model.soils[0], layout];
  const [cells, shear] = [columns * rows, stiffness[3][3]];
  const soil = { bulk: stiffness[0][1] + shear, shear, alpha: biot[2], storage, mobility: mobility[2][2] };
  const [open, sealed] = [false, true].map((isSealed) => shapeOf(stage, layout, isSealed));
  const planes = { u: 2, strain: 1, deviator: 2, p: 1, flow: 9, source: 1, lastStrain: 1, feltStrain: 1 };
  const fields = [
    ...Object.entries(planes).map(([name, count]) => ({ name, size: count * cells })),
    { name: 'solid', size: 8 * (columns + 2) * (rows + 2) },
    { name: 'tally', size: 3 },
  ].map((field) => ({ ...field, nodeOf: new Int32Array(0) }));
  const lattice: Lattice = {
    ...soil,
    ...layout,
    timeStep: latticeStep(stage, layout.usualStep),
    view: (z) => ({ ...splitVector(fields, z), fields: z.subarray(0, 6 * cells) }) as LatticeState,
    relax: (state, forces, { base, isSealed, ...setting }) =>
      relaxLattice(isSealed ? sealed : open, { ...setting, ...soil, spacing }, state.solid, state.fields, forces, base),
    stream: ({ flow, p, source }, omega) => flowOnLattice(open, omega, flow, p, source),
    refill,
    nextBreak: breaksOf(stage),
  };
  const loads = stage.loads.map((load) => ({ values: onCells(load, model, layout), factor: load.history.at }));
  const load: LatticeSystem['load'] = (time, side) => {
    const sum = new Float64Array(3 * cells + 2 * columns);
    for (const { values, factor } of loads) addScaled(sum, values, factor(time, side));
    return sum;
  };
  return { fields, mass: {}, stiffness: {}, symmetric: false, operators: {}, lattice, load };
}
