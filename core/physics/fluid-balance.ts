// The water that left through drained faces, drains and wells, against the water that the ground no longer holds. The
// first comes from flows and the second from the whole solution, so any water lost in a solve shows as a gap.
import { scalar } from '../fem/operands.ts';
import { type Matrix, productOnce } from '../linalg/matrix.ts';
import { withScope } from '../linalg/scope.ts';
import { joinBlocks, splitVector } from '../linalg/solver.ts';
import { dot, sumOf } from '../linalg/vector.ts';
import type { Geometry, Stage } from '../model/types.ts';
import type { BalanceKind } from '../results/types.ts';
import type { Leg, System } from '../schemes/system.ts';
import { layerStorage, PER_EXTENT } from './scales.ts';
import type { AnySite } from './site.ts';
import type { NodalState, Solution } from './solution.ts';
import type { Drainage } from './supports.ts';

export const fluidBalanceKind = (geometry: Geometry): BalanceKind => ({
  id: 'fluid-mass',
  title: 'Fluid mass balance',
  unit: `m³${PER_EXTENT[geometry]}`,
  terms: ['Water drained', 'Pore volume lost', 'Expansion of water and grains'],
});

/** For each place of the pressure, the water that a unit of pressure there may yet expel. */
export const expellableWater = (site: AnySite, stage: Stage): Float64Array =>
  withScope((scope) =>
    productOnce(
      site.forms(scope, stage)(scalar(site.P), (soil) => layerStorage(soil, 2), scalar(site.P)),
      new Float64Array(site.P.size).fill(1),
    ),
  );

export interface WaterContent {
  /** The water at each corner, for a unit of each nodal field. */
  readonly content: Readonly<Partial<Record<string, Matrix>>>;
  readonly expellable: Float64Array;
  /** The fields that `content` takes, where the solution keeps others. */
  readonly counted?: (kept: NodalState) => NodalState;
}

export class FluidBalance {
  private readonly system: System;
  private readonly expellable: Float64Array;
  private readonly counted: NonNullable<WaterContent['counted']>;
  private readonly everywhere: NodalState;
  private readonly atDrains: NodalState;
  private readonly seepage: Float64Array;

  constructor(
    system: System,
    { numbering }: Drainage,
    { content, expellable, counted = (kept) => kept }: WaterContent,
  ) {
    const summed = (rows: Float64Array): NodalState =>
      Object.fromEntries(
        Object.entries(content).flatMap(([name, matrix]) =>
          matrix ? [[name, productOnce(matrix.transposed(), rows)]] : [],
        ),
      );
    const flow = joinBlocks(
      system.stiffness,
      system.fields.filter(({ name }) => name === 'p'),
    );
    this.system = system;
    this.expellable = expellable;
    this.counted = counted;
    this.everywhere = summed(new Float64Array(numbering.to.length).fill(1));
    this.atDrains = summed(Float64Array.from(numbering.to, (unknown) => Number(unknown < 0)));
    this.seepage = productOnce(flow.transposed(), new Float64Array(numbering.size).fill(1));
  }

  /** Counts from the settled state. What happens in an instant is counted again by the step that follows, so it is not kept. */
  record(solution: Solution, legs: readonly Leg[], isInstant: boolean): void {
    const [nodal, settled] = [solution.nodal, solution.settled].map(this.counted);
    const lost = (weights: NodalState, name: string): number =>
      (settled[name] ? dot(weights[name], settled[name]) : 0) - dot(weights[name], nodal[name]);
    let outflow = Object.keys(this.atDrains).reduce((sum, name) => sum + lost(this.atDrains, name), 0);
    for (const { duration, mean, meanLoad } of legs) {
      const [pressure, supply] = [mean, meanLoad].map((vector) => splitVector(this.system.fields, vector).p);
      outflow += duration * (dot(this.seepage, pressure) - sumOf(supply));
    }
    const { drained = 0, volume = 0, expansion = 0 } = solution.totals;
    const terms = [drained + outflow, volume + lost(this.everywhere, 'u'), expansion + lost(this.everywhere, 'p')];
    solution.balance = { terms, scale: Math.max(dot(this.expellable, nodal.p.map(Math.abs)), ...terms.map(Math.abs)) };
    if (!isInstant) solution.totals = { drained: terms[0], volume: terms[1], expansion: terms[2] };
  }
}
