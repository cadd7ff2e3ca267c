// The geometry of a straight triangle, about its centroid. Edge i runs from corner i to the next.
import { dot } from '../../model/dense.ts';
import type { Rows } from '../../model/types.ts';
import { quadrature } from '../quadrature.ts';

/** The rule of the loads in the volume, and exact for the square of a cubic. */
export const RULE = quadrature('tri3', 6);
/** The corners' hat functions at the points of that rule. */
export const HATS: Rows = RULE.points.map(([a, b]) => [1 - a - b, a, b]);

export interface Edge {
  readonly length: number;
  /** Outward. */
  readonly normal: readonly number[];
  /** ±1, and opposite for the neighbour across it. */
  readonly sense: number;
}

export class Triangle {
  readonly corners: Rows;
  readonly area: number;
  readonly edges: readonly Edge[];
  readonly diameter: number;
  readonly leastAngle: number;
  /** The gradients of the hat functions. */
  readonly slopes: Rows;

  /** The corners run anticlockwise. */
  constructor(corners: Rows) {
    const centre = [0, 1].map((axis) => (corners[0][axis] + corners[1][axis] + corners[2][axis]) / 3);
    this.corners = corners.map(([x, z]) => [x - centre[0], z - centre[1]]);
    const sides = corners.map(([x, z], i) => [corners[(i + 1) % 3][0] - x, corners[(i + 1) % 3][1] - z]);
    this.area = (sides[0][0] * sides[1][1] - sides[0][1] * sides[1][0]) / 2;
    this.edges = sides.map(([x, z]) => {
      const length = Math.hypot(x, z);
      // No mesh has edges square to this direction.
      return { length, normal: [z / length, -x / length], sense: Math.sign(x + 0.3719 * Math.PI * z) };
    });
    const [, middle, longest] = this.edges.map(({ length }) => length).sort((a, b) => a - b);
    this.diameter = longest;
    this.leastAngle = Math.asin((2 * this.area) / (middle * longest));
    this.slopes = [1, 2, 0].map((i) => this.edges[i].normal.map((n) => (-n * this.edges[i].length) / (2 * this.area)));
  }

  pointAt(hats: readonly number[]): number[] {
    return [0, 1].map((axis) =>
      dot(
        hats,
        this.corners.map((corner) => corner[axis]),
      ),
    );
  }
}

/** The hat functions at a share of the way along an edge. */
export const hatsOnEdge = (edge: number, share: number): number[] =>
  [0, 1, 2].map((corner) => (corner === edge ? 1 - share : corner === (edge + 1) % 3 ? share : 0));
