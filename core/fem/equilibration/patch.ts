// The problem on the triangles around one vertex, with hat function ψ: the field closest to ψ X that has no trace on
// the rim, a given divergence in each triangle and given moments on the boundary's edges (Riedlbeck et al. 2017).
import { LeastUnderConstraints } from '../../linalg/least-under-constraints.ts';
import { dot } from '../../model/dense.ts';
import type { Rows } from '../../model/types.ts';
import { quadrature } from '../quadrature.ts';
import { fieldsAt, type TraceElement } from './elements.ts';
import type { Shape } from './shapes.ts';
import { hatsOnEdge } from './triangle.ts';

/** One of the triangles. `edges` number its edges within the patch, and `given` says where their trace is known. */
export interface Sector {
  readonly shape: Shape;
  readonly corner: number;
  readonly edges: readonly number[];
  readonly given: readonly Rows[];
}

/** The known trace at a point of an edge, with the length that the point stands for. */
export interface TracePoint {
  readonly share: number;
  readonly length: number;
  readonly trace: readonly number[];
}

export interface SectorData {
  /** ∫ ψ X · each freedom's field. */
  readonly target: ArrayLike<number>;
  /** In the order of the shape's `balance`. */
  readonly balance: ArrayLike<number>;
  readonly traces: readonly (readonly TracePoint[])[];
}

/**
 * A stress is continuous at a vertex and a load need not be, so only the moments of a traction are imposed exactly.
 * The rest is approached with about the weight that it has in the bound, which is this times the edge's length.
 */
const TRACE_WEIGHT = 100;
const EDGE_RULE = quadrature('line2', 6);

/** For each freedom, its trace on an edge along a direction. */
export function tracesOf(
  element: TraceElement,
  { basis, triangle }: Shape,
  edge: number,
  share: number,
  direction: readonly number[],
): number[] {
  const { normal } = triangle.edges[edge];
  return fieldsAt(basis, triangle, hatsOnEdge(edge, share)).map((field) =>
    dot(element.along(field, normal), direction),
  );
}

function* knownTraces({ corner, given }: Sector): Generator<{ edge: number; direction: readonly number[] }> {
  for (const edge of [corner, (corner + 2) % 3]) for (const direction of given[edge]) yield { edge, direction };
}

export class Patch {
  /** For each sector, the unknown that each of its freedoms is, or −1. */
  readonly places: readonly (readonly number[])[];
  readonly size: { readonly unknowns: number; readonly constraints: number; readonly dependent: number };
  private readonly element: TraceElement;
  private readonly sectors: readonly Sector[];
  private readonly least: LeastUnderConstraints;

  constructor(element: TraceElement, sectors: readonly Sector[]) {
    [this.element, this.sectors] = [element, sectors];
    const numbers = new Map<string, number>();
    this.places = sectors.map(({ corner, edges }, sector) =>
      element.owners.map(({ entity, index, slot }) => {
        if (entity === 'corner' ? index !== corner : entity === 'edge' && index === (corner + 1) % 3) return -1;
        const key = `${entity} ${{ corner: 0, edge: edges[index], cell: sector }[entity]} ${slot}`;
        return numbers.get(key) ?? numbers.set(key, numbers.size).size - 1;
      }),
    );
    const blank = (): Float64Array => new Float64Array(numbers.size);
    const [M, B] = [Array.from(numbers, blank), [] as Float64Array[]];
    sectors.forEach((sector, k) => {
      const { shape } = sector;
      this.places[k].forEach((place, i) => place >= 0 && this.spread(M[place], k, shape.mass[i]));
      B.push(...shape.balance.map((row) => this.spread(blank(), k, row)));
      for (const { edge, direction } of knownTraces(sector)) {
        const [{ length }, moments] = [shape.triangle.edges[edge], element.edgeTests(0).map(blank)];
        EDGE_RULE.points.forEach(([share], q) => {
          const [traces, weight] = [tracesOf(element, shape, edge, share, direction), length * EDGE_RULE.weights[q]];
          element.edgeTests(share).forEach((test, m) => this.spread(moments[m], k, traces, weight * test));
          this.places[k].forEach(
            (place, i) => place >= 0 && this.spread(M[place], k, traces, TRACE_WEIGHT * length * weight * traces[i]),
          );
        });
        B.push(...moments);
      }
    });
    this.least = new LeastUnderConstraints(M, B);
    this.size = { unknowns: M.length, constraints: B.length, dependent: this.least.dependent };
  }

  private spread(to: Float64Array, sector: number, values: ArrayLike<number>, scale = 1): Float64Array {
    const places = this.places[sector];
    for (let i = 0; i < places.length; i++) if (places[i] >= 0) to[places[i]] += scale * values[i];
    return to;
  }

  solve(data: readonly SectorData[]): Float64Array {
    const { element } = this;
    const [b, c] = [new Float64Array(this.size.unknowns), [] as number[]];
    this.sectors.forEach((sector, k) => {
      this.spread(b, k, data[k].target);
      c.push(...Array.from(data[k].balance));
      for (const { edge, direction } of knownTraces(sector)) {
        const moments = element.edgeTests(0).map(() => 0);
        for (const { share, length, trace } of data[k].traces[edge]) {
          const amount = length * hatsOnEdge(edge, share)[sector.corner] * dot(trace, direction);
          if (amount === 0) continue;
          element.edgeTests(share).forEach((test, m) => (moments[m] += amount * test));
          const weight = TRACE_WEIGHT * sector.shape.triangle.edges[edge].length * amount;
          this.spread(b, k, tracesOf(element, sector.shape, edge, share, direction), weight);
        }
        c.push(...moments);
      }
    });
    return this.least.solve(b, Float64Array.from(c));
  }
}
