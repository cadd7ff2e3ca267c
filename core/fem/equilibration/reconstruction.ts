// From a finite element stress or flux X, which jumps between triangles, to one that does not and that balances its
// load in each of them: the sum of one small problem's answer for every vertex.
import { nodesOf } from '../../mesh/cells.ts';
import type { Faces } from '../../mesh/faces.ts';
import { type Mesh, pointOf } from '../../mesh/mesh.ts';
import { dot } from '../../model/dense.ts';
import type { Rows } from '../../model/types.ts';
import type { TraceElement } from './elements.ts';
import { Patch, type Sector, type SectorData, type TracePoint, tracesOf } from './patch.ts';
import { integrate, type Shape, Shapes } from './shapes.ts';
import { HATS, RULE } from './triangle.ts';

/** What is known in one triangle. */
export interface CellData {
  /** X at the corners, between which it is linear. */
  readonly field: Rows;
  /** What its divergence should be, at the points of the rule. */
  readonly divergence: Rows;
  /** What a stabilisation adds to each corner's share of that. They add up to zero. */
  readonly moved?: readonly number[];
  readonly traces: SectorData['traces'];
}

/** L² norms over one triangle. */
export interface Misfit {
  /** Of X, and of the reconstruction less X. */
  readonly size: number;
  readonly gap: number;
  readonly divergence: number;
  /** Of the trace less the known one, on each edge. */
  readonly traces: readonly number[];
  /** The largest moment of the divergence's misfit, which a tight solve leaves at round-off. */
  readonly imbalance: number;
}

const MOST_PATCHES_KEPT = 4000;

/** Keeps the tables and factors that meshes of one run have in common. */
export class Equilibrator {
  readonly shapes: Shapes;
  private readonly patches = new Map<string, Patch>();

  constructor(element: TraceElement) {
    this.shapes = new Shapes(element);
  }

  patchOf(sectors: readonly Sector[]): Patch {
    const key = sectors
      .map(({ shape, corner, edges, given }) => `${shape.id} ${corner} ${edges} ${given.join(';')}`)
      .join('|');
    const patch = this.patches.get(key) ?? new Patch(this.shapes.element, sectors);
    if (this.patches.size === MOST_PATCHES_KEPT) this.patches.clear();
    this.patches.set(key, patch);
    return patch;
  }
}

const between = (corners: Rows, hats: readonly number[]): number[] =>
  corners[0].map((_, c) => hats[0] * corners[0][c] + hats[1] * corners[1][c] + hats[2] * corners[2][c]);

/** On a mesh of one block of triangles. */
export class Reconstruction {
  readonly shapes: readonly Shape[];
  readonly patches: readonly { readonly patch: Patch; readonly around: readonly { cell: number; corner: number }[] }[];
  private readonly element: TraceElement;
  private readonly given: readonly (readonly Rows[])[];

  /** `givenOn` gives the directions in which the trace is known on an edge of the boundary, from its normal. */
  constructor(
    equilibrator: Equilibrator,
    mesh: Mesh,
    faces: Faces,
    givenOn: (face: number, normal: readonly number[]) => Rows,
  ) {
    const [[cells], [faceOf]] = [mesh.blocks, faces.ofCells];
    const cornersOf = (cell: number): number[] => [...nodesOf(cells, cell).subarray(0, 3)];
    this.element = equilibrator.shapes.element;
    this.shapes = Array.from(cells.regions, (_, cell) =>
      equilibrator.shapes.of(cornersOf(cell).map((node) => pointOf(mesh, node))),
    );
    this.given = this.shapes.map(({ triangle }, cell) =>
      triangle.edges.map(({ normal }, edge) => {
        const face = faceOf[3 * cell + edge];
        return faces.sides[face].length === 1 ? givenOn(face, normal) : [];
      }),
    );
    const all = this.shapes.flatMap(({ triangle }, cell) =>
      cornersOf(cell).map((node, corner) => ({
        node,
        cell,
        corner,
        angle: Math.atan2(triangle.corners[corner][0], triangle.corners[corner][1]),
      })),
    );
    this.patches = Array.from(Map.groupBy(all, ({ node }) => node).values(), (around) => {
      const numbers = new Map<number, number>();
      const sectors = around
        .sort((a, b) => a.angle - b.angle)
        .map(({ cell, corner }) => ({
          shape: this.shapes[cell],
          corner,
          edges: Array.from(
            faceOf.subarray(3 * cell, 3 * cell + 3),
            (face) => numbers.get(face) ?? numbers.set(face, numbers.size).size - 1,
          ),
          given: this.given[cell],
        }));
      return { patch: equilibrator.patchOf(sectors), around };
    });
  }

  /** For each corner of a triangle, what its patch needs of it: div(ψ X) = ψ div X + X ∇ψ. */
  private sectorData(
    { triangle, values, balance }: Shape,
    { field, divergence, moved, traces }: CellData,
  ): SectorData[] {
    const { element } = this;
    const sectors = [0, 1, 2].map((corner) => ({
      target: new Float64Array(values[0].length),
      balance: new Float64Array(balance.length).fill(moved?.[corner] ?? 0),
      traces,
    }));
    HATS.forEach((hats, q) => {
      const [here, volume, tests] = [
        between(field, hats),
        2 * triangle.area * RULE.weights[q],
        element.cellTests(hats),
      ];
      const weighted = here.map((x, c) => volume * element.weights[c] * x);
      for (let i = 0; i < values[q].length; i++) {
        let product = 0;
        for (let c = 0; c < weighted.length; c++) product += values[q][i][c] * weighted[c];
        for (let corner = 0; corner < 3; corner++) sectors[corner].target[i] += hats[corner] * product;
      }
      sectors.forEach((sector, corner) =>
        element.along(here, triangle.slopes[corner]).forEach((x, row, { length }) => {
          const amount = volume * (x + hats[corner] * divergence[q][row]);
          tests.forEach((test, m) => (sector.balance[m * length + row] += test * amount));
        }),
      );
    });
    return sectors;
  }

  /** Each triangle's freedoms. */
  solve(data: readonly CellData[]): number[][] {
    const sectors = this.shapes.map((shape, cell) => this.sectorData(shape, data[cell]));
    const freedoms = this.shapes.map(() => this.element.owners.map(() => 0));
    for (const { patch, around } of this.patches) {
      const x = patch.solve(around.map(({ cell, corner }) => sectors[cell][corner]));
      around.forEach(({ cell }, k) =>
        patch.places[k].forEach((place, i) => place >= 0 && (freedoms[cell][i] += x[place])),
      );
    }
    return freedoms;
  }

  misfits(data: readonly CellData[]): Misfit[] {
    const { element } = this;
    const square = (field: readonly number[]): number =>
      element.weights.reduce((sum, weight, c) => sum + weight * field[c] ** 2, 0);
    return this.solve(data).map((freedoms, cell) => {
      const [shape, { field, divergence, traces }] = [this.shapes[cell], data[cell]];
      const less = (table: Rows, wanted: readonly number[]): number[] =>
        wanted.map((x, c) => {
          let sum = -x;
          for (let i = 0; i < freedoms.length; i++) sum += freedoms[i] * table[i][c];
          return sum;
        });
      const norm = (squareAt: (q: number) => number): number => Math.sqrt(integrate(shape.triangle, squareAt));
      const [raw, left] = [
        HATS.map((hats) => between(field, hats)),
        divergence.map((own, q) => less(shape.divergences[q], own)),
      ];
      const strayOn = (edge: number, { share, length, trace }: TracePoint): number =>
        this.given[cell][edge].reduce(
          (sum, direction) =>
            sum +
            length * (dot(freedoms, tracesOf(element, shape, edge, share, direction)) - dot(trace, direction)) ** 2,
          0,
        );
      const moments = element
        .cellTests(HATS[0])
        .flatMap((_, m) =>
          left[0].map((_, row) => integrate(shape.triangle, (q) => element.cellTests(HATS[q])[m] * left[q][row])),
        );
      return {
        size: norm((q) => square(raw[q])),
        gap: norm((q) => square(less(shape.values[q], raw[q]))),
        divergence: norm((q) => dot(left[q], left[q])),
        traces: traces.map((points, edge) => Math.sqrt(points.reduce((sum, point) => sum + strayOn(edge, point), 0))),
        imbalance: Math.max(...moments.map(Math.abs)),
      };
    });
  }
}
