// The error bound of Riedlbeck, Di Pietro, Ern, Granet and Kazymyrenko (2017) for one step of length τ. With the total
// stress θ, the flux φ, their reconstructions θh and φh, and s = g − (water stored in the step)/τ, in a triangle:
//   solid   (c h ‖f + div θh‖ + ‖θh − θ‖) / E          c = √2 / (π sin(β/4)), β its least angle
//   flow    (h/π ‖s − div φh‖ + ‖φh − φ‖) t*/l*
// and a term for each loaded or sealed edge. In time, θ and φ are compared with their straight course over the step.
// Four roots of sums of squares add up to a bound on the dual norm of the residual.
import { ARNOLD_WINTHER, RAVIART_THOMAS } from '../fem/equilibration/elements.ts';
import type { TracePoint } from '../fem/equilibration/patch.ts';
import { type CellData, Equilibrator, type Misfit, Reconstruction } from '../fem/equilibration/reconstruction.ts';
import { HATS, type Triangle } from '../fem/equilibration/triangle.ts';
import { quadrature } from '../fem/quadrature.ts';
import { nodesOf } from '../mesh/cells.ts';
import { type Faces, numberFaces } from '../mesh/faces.ts';
import { pointOf } from '../mesh/mesh.ts';
import { apply, dot, pick } from '../model/dense.ts';
import type { Rows, Soil } from '../model/types.ts';
import type { Site } from './site.ts';
import type { NodalState } from './solution.ts';

/** E, t* and l*, by which the two equations are weighed. */
interface ErrorScales {
  readonly modulus: number;
  readonly time: number;
  readonly length: number;
}

export type EdgeCondition = { readonly held?: 'all' | 'normal'; readonly isDrained?: boolean };

export interface StepData {
  readonly size: number;
  readonly before: NodalState;
  readonly after: NodalState;
  /** The state from whose water the step started, and the pressure that drove its flow. */
  readonly settled: NodalState;
  readonly meanPressure: Float64Array;
  readonly force?: (point: readonly number[]) => readonly number[];
  readonly source?: (point: readonly number[]) => number;
  readonly onEdge?: (face: number, point: readonly number[]) => { pressure: number; inflow: number };
  /** The values of each coordinate at which those may change abruptly. */
  readonly breaks?: readonly number[];
  /** The storage that the stabilisation lumps in a cell. */
  readonly lumped?: (soil: Soil, nodes: Int32Array) => number;
}

export interface Estimate {
  /** For each triangle, in the units of the bound over the root of 2τ. */
  readonly solid: Float64Array;
  readonly flow: Float64Array;
  readonly parts: Readonly<Record<'solidSpace' | 'flowSpace' | 'solidTime' | 'flowTime', number>>;
  /** The stress and the flux themselves, in the units of the triangles' errors. */
  readonly sizes: { readonly solid: number; readonly flow: number };
  /** What the solve left unbalanced in any triangle, as a share of the largest force or flow through one. */
  readonly imbalance: number;
}

/** Of the trace inequality on a triangle. */
const TRACE_CONSTANT = 0.77708;
const IN_PLANE = [0, 2, 4];
const EDGE_RULE = quadrature('line2', 6);
const sumOfSquares = (values: Iterable<number>): number => [...values].reduce((sum, x) => sum + x * x, 0);

export const newEquilibrators = (): Record<'stress' | 'flux', Equilibrator> => ({
  stress: new Equilibrator(ARNOLD_WINTHER),
  flux: new Equilibrator(RAVIART_THOMAS),
});

export class ErrorEstimator {
  readonly stress: Reconstruction;
  readonly flux: Reconstruction;
  readonly faces: Faces;
  private readonly site: Site;
  private readonly scales: ErrorScales;

  constructor(
    site: Site,
    scales: ErrorScales,
    conditionOn: (faces: Faces) => (face: number) => EdgeCondition,
    kept = newEquilibrators(),
  ) {
    [this.site, this.scales, this.faces] = [site, scales, numberFaces(site.mesh)];
    const condition = conditionOn(this.faces);
    this.stress = new Reconstruction(kept.stress, site.mesh, this.faces, (face, [x, z]) =>
      condition(face).held === 'all' ? [] : [[-z, x], ...(condition(face).held ? [] : [[x, z]])],
    );
    this.flux = new Reconstruction(kept.flux, site.mesh, this.faces, (face) =>
      condition(face).isDrained ? [] : [[1]],
    );
  }

  /** At each corner: the total stress, the water held and the pressure. */
  private read(cell: number, soil: Soil, { u, p }: NodalState): { stress: Rows; water: number[]; pressure: number[] } {
    const [{ slopes }, nodes] = [this.stress.shapes[cell].triangle, nodesOf(this.site.mesh.blocks[0], cell)];
    const [stiffness, biot] = [pick(soil.stiffness, IN_PLANE), IN_PLANE.map((row) => soil.biot[row])];
    const pressure = [0, 1, 2].map((corner) => p[this.site.P.placeOf[nodes[corner]]]);
    const strains = [0, 1, 2].map((corner) => {
      // The slope of a quadratic at the start of an edge, along it, is 4 middle − 3 start − end.
      const slope = (c: number, axis: number): number =>
        [1, 2].reduce((sum, k) => {
          const [end, middle] = [(corner + k) % 3, 3 + ((corner + 2 * (k - 1)) % 3)];
          return (
            sum +
            slopes[end][axis] * (4 * u[2 * nodes[middle] + c] - 3 * u[2 * nodes[corner] + c] - u[2 * nodes[end] + c])
          );
        }, 0);
      return [slope(0, 0), slope(1, 1), slope(0, 1) + slope(1, 0)];
    });
    return {
      stress: strains.map((strain, corner) => apply(stiffness, strain).map((x, c) => x - biot[c] * pressure[corner])),
      water: strains.map((strain, corner) => dot(biot, strain) + soil.storage * pressure[corner]),
      pressure,
    };
  }

  private edgePoints(
    cell: number,
    corners: Rows,
    { onEdge, breaks = [] }: StepData,
  ): (TracePoint & { inflow: number })[][] {
    return this.stress.shapes[cell].triangle.edges.map(({ length, normal }, edge) => {
      const face = this.faces.ofCells[0][3 * cell + edge];
      if (this.faces.sides[face].length > 1) return [];
      const [from, to] = [corners[edge], corners[(edge + 1) % 3]];
      const inside = breaks.map((x) => (x - from[0]) / (to[0] - from[0])).filter((share) => share > 0 && share < 1);
      const cuts = [0, ...inside.sort((a, b) => a - b), 1];
      return cuts.slice(1).flatMap((end, piece) =>
        EDGE_RULE.points.map(([at], q) => {
          const share = cuts[piece] + at * (end - cuts[piece]);
          const { pressure = 0, inflow = 0 } =
            onEdge?.(
              face,
              from.map((x, axis) => x + share * (to[axis] - x)),
            ) ?? {};
          return {
            share,
            length: length * (end - cuts[piece]) * EDGE_RULE.weights[q],
            trace: normal.map((n) => -pressure * n),
            inflow,
          };
        }),
      );
    });
  }

  /** What each reconstruction needs of a triangle, and the squares of its errors in time. */
  dataOf(cell: number, step: StepData): { stress: CellData; flux: CellData; solidTime: number; flowTime: number } {
    const [{ mesh, model }, { triangle }] = [this.site, this.stress.shapes[cell]];
    const [nodes, soil] = [nodesOf(mesh.blocks[0], cell), model.soils[mesh.blocks[0].regions[cell]]];
    const corners = [0, 1, 2].map((corner) => pointOf(mesh, nodes[corner]));
    const [before, after] = [step.before, step.after].map((state) => this.read(cell, soil, state));
    const settled = step.settled === step.before ? before : this.read(cell, soil, step.settled);
    const points = HATS.map((hats) =>
      [0, 1].map((x) => hats[0] * corners[0][x] + hats[1] * corners[1][x] + hats[2] * corners[2][x]),
    );
    const fluxOf = (pressure: readonly number[]): number[] =>
      apply(
        pick(soil.mobility, [0, 2]),
        [0, 1].map(
          (x) =>
            -dot(
              pressure,
              triangle.slopes.map((slope) => slope[x]),
            ),
        ),
      );
    const mean = fluxOf([0, 1, 2].map((corner) => step.meanPressure[this.site.P.placeOf[nodes[corner]]]));
    const [first, last] = [before, after].map(({ pressure }) => fluxOf(pressure).map((x, axis) => x - mean[axis]));
    const [stored, rise] = (['water', 'pressure'] as const).map((key) =>
      after[key].map((x, i) => (x - settled[key][i]) / step.size),
    );
    const lumping = ((step.lumped?.(soil, nodes) ?? 0) * triangle.area) / 12;
    const edges = this.edgePoints(cell, corners, step);
    const changes = [0, 1, 2].map((c) => after.stress.map((own, corner) => own[c] - before.stress[corner][c]));
    return {
      stress: {
        field: after.stress,
        divergence: points.map((point) => step.force?.(point).map((f) => -f) ?? [0, 0]),
        traces: edges,
      },
      flux: {
        field: [mean, mean, mean],
        divergence: points.map((point, q) => [(step.source?.(point) ?? 0) - dot(stored, HATS[q])]),
        moved: rise.map((own) => -lumping * (3 * own - rise[0] - rise[1] - rise[2])),
        traces: edges.map((own) => own.map((point) => ({ ...point, trace: [-point.inflow] }))),
      },
      solidTime:
        (triangle.area / 12) *
        dot(
          ARNOLD_WINTHER.weights,
          changes.map((own) => dot(own, own) + (own[0] + own[1] + own[2]) ** 2),
        ),
      flowTime: triangle.area * (dot(first, first) + dot(first, last) + dot(last, last)),
    };
  }

  /** An instant has no flow and adds nothing to the bound, but its stresses have their error. */
  estimate(step: StepData): Estimate {
    const [{ modulus, time, length }, { size }] = [this.scales, step];
    const cells = this.stress.shapes.map((_, cell) => this.dataOf(cell, step));
    const solid = this.stress.misfits(cells.map(({ stress }) => stress));
    const flow = size > 0 ? this.flux.misfits(cells.map(({ flux }) => flux)) : [];
    const errorsOf = (misfits: readonly Misfit[], scale: number, korn: (triangle: Triangle) => number): Float64Array =>
      Float64Array.from(this.stress.shapes, ({ triangle }, cell) => {
        if (!misfits[cell]) return 0;
        const [{ gap, divergence, traces }, { diameter, edges, area }] = [misfits[cell], triangle];
        const onEdges = dot(
          traces,
          edges.map((edge) => Math.sqrt((edge.length * TRACE_CONSTANT) / area)),
        );
        return scale * (gap + korn(triangle) * diameter * (divergence / Math.PI + onEdges));
      });
    const errors = {
      solid: errorsOf(solid, 1 / modulus, ({ leastAngle }) => Math.SQRT2 / Math.sin(leastAngle / 4)),
      flow: errorsOf(flow, time / length, () => 1),
    };
    const inTime = (key: 'solidTime' | 'flowTime'): number =>
      Math.sqrt(((2 * size) / 3) * cells.reduce((sum, own) => sum + own[key], 0));
    const sizeOf = (misfits: readonly Misfit[]): number => Math.sqrt(sumOfSquares(misfits.map((own) => own.size)));
    const imbalanceOf = (misfits: readonly Misfit[]): number =>
      misfits.reduce((most, own) => Math.max(most, own.imbalance), 0) /
      misfits.reduce((most, own) => Math.max(most, own.size), Number.MIN_VALUE);
    return {
      ...errors,
      parts: {
        solidSpace: Math.sqrt(2 * size * sumOfSquares(errors.solid)),
        flowSpace: Math.sqrt(2 * size * sumOfSquares(errors.flow)),
        solidTime: inTime('solidTime') / modulus,
        flowTime: (inTime('flowTime') * time) / length,
      },
      sizes: { solid: sizeOf(solid) / modulus, flow: (sizeOf(flow) * time) / length },
      imbalance: Math.max(imbalanceOf(solid), imbalanceOf(flow)),
    };
  }
}
