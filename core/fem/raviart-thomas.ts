// One cell of the hybrid Raviart-Thomas method. With the cell's pressure p and the pressure λ on its faces,
//   A q = Gᵀ p − Cᵀ λ      A = ∫ v · κ⁻¹ q,   G = ∫ w div q,   C = ∮ μ q · n
// gives its flux, and D A⁻¹ Dᵀ with D = [G; −C] the water that leaves the cell and enters it through each face.
import { CELLS, type CellType, isSimplex, nodesPerCell } from '../mesh/cells.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { apply, dot, invert, tabulate, transpose } from '../model/dense.ts';
import type { Rows } from '../model/types.ts';
import type { Element } from './lagrange.ts';
import { cross, mapPoint, volumeOf } from './mapping.ts';
import { quadrature } from './quadrature.ts';
import { shapesAt, tuples } from './reference.ts';
import { valuesOf } from './space.ts';

const DEGREE = 5;

/** Each basis function's value and divergence on the reference cell. They need not match across faces. */
function fluxShapes(type: CellType, degree: number, at: readonly number[]): { value: number[]; divergence: number }[] {
  const along = (axis: number, x: number): number[] => at.map((_, k) => (k === axis ? x : 0));
  if (isSimplex(CELLS[type].shape))
    return [
      ...at.map((_, axis) => ({ value: along(axis, 1), divergence: 0 })),
      { value: [...at], divergence: at.length },
    ];
  const powers = tuples([0, 1, 2].slice(0, degree + 2), at.length);
  const monomial = (own: readonly number[]): number => at.reduce((all, x, k) => all * (x - 0.5) ** own[k], 1);
  return at.flatMap((_, axis) =>
    powers
      .filter((own) => own.every((power, k) => k === axis || power <= degree))
      .map((own) => ({
        value: along(axis, monomial(own)),
        divergence: own[axis] && own[axis] * monomial(own.with(axis, own[axis] - 1)),
      })),
  );
}

/** Points on the reference cell's faces: the face pressures that live there, and each basis function's outflow. */
function faceStations(
  type: CellType,
  degree: number,
): { at: number[]; first: number; shapes: number[]; outflows: number[] }[] {
  const { facets, points, facet } = CELLS[type];
  const { linear } = CELLS[facet];
  const rule = quadrature(linear, DEGREE);
  return facets.flatMap((places, face) =>
    rule.points.map((on, k) => {
      const [jets, corners] = [shapesAt(linear, on), places.slice(0, nodesPerCell(linear))];
      const [at, a, b] = tabulate(on.length + 1, on.length + 1, (derivative, axis) =>
        corners.reduce((sum, place, i) => sum + jets[i * (on.length + 1) + derivative] * points[place][axis], 0),
      );
      const normal = b ? cross(a, b) : a ? [a[1], -a[0]] : [2 * at[0] - 1];
      const shapes = degree === 0 ? [1] : [...valuesOf(jets, on)];
      const outflows = fluxShapes(type, degree, at).map(({ value }) => rule.weights[k] * dot(value, normal));
      return { at, first: face * shapes.length, shapes, outflows };
    }),
  );
}

/** On the cell's pressures, and then those of one face after another. */
export interface HybridCell {
  readonly flow: Rows;
  /** The flux at one corner after another, along the coordinates. */
  readonly flux: Rows;
  /** ∫ w p, on the cell's pressures alone. */
  readonly mass: Rows;
}

export function hybridElement(
  mesh: Mesh,
  type: CellType,
  pressure: Element,
  isAxisymmetric: boolean,
): (nodes: Int32Array, mobility: Rows) => HybridCell {
  const [{ degree }, rule, onFaces] = [pressure, quadrature(type, DEGREE), faceStations(type, pressure.degree)];
  const withShapes = (at: readonly number[]) => ({ at, shapes: fluxShapes(type, degree, at) }) as const;
  const [inside, corners] = [rule.points.map(withShapes), CELLS[CELLS[type].linear].points.map(withShapes)];
  const [fluxes, own] = [inside[0].shapes.length, pressure.points.length];
  const all = own + CELLS[type].facets.length * onFaces[0].shapes.length;
  const ring = (point: readonly number[]): number => (isAxisymmetric ? 2 * Math.PI * point[0] : 1);

  return (nodes, mobility) => {
    const piola = ({ at, shapes }: (typeof inside)[0]): { point: number[]; volume: number; values: Rows } => {
      const { point, tangents } = mapPoint(mesh, type, nodes, at);
      const [volume, map] = [volumeOf(tangents), transpose(tangents)];
      return { point, volume, values: shapes.map(({ value }) => apply(map, value).map((x) => x / volume)) };
    };
    const [A, D, mass] = [
      tabulate(fluxes, fluxes, () => 0),
      tabulate(all, fluxes, () => 0),
      tabulate(own, own, () => 0),
    ];
    const resistance = invert(mobility);
    inside.forEach((station, k) => {
      const { point, volume, values } = piola(station);
      const [weight, w] = [rule.weights[k] * volume * ring(point), valuesOf(pressure.shapesAt(station.at), station.at)];
      values.forEach((value, a) => {
        const drag = apply(resistance, value);
        const divergence = station.shapes[a].divergence / volume + (isAxisymmetric ? value[0] / point[0] : 0);
        for (let b = 0; b < fluxes; b++) A[a][b] += weight * dot(drag, values[b]);
        for (let i = 0; i < own; i++) D[i][a] += weight * w[i] * divergence;
      });
      w.forEach((x, i) => w.forEach((y, j) => (mass[i][j] += weight * x * y)));
    });
    for (const { at, first, shapes, outflows } of onFaces) {
      const weight = ring(mapPoint(mesh, type, nodes, at).point);
      shapes.forEach((shape, i) => outflows.forEach((x, a) => (D[own + first + i][a] -= weight * shape * x)));
    }
    const inverse = invert(A);
    const responses = D.map((row) => apply(inverse, row));
    return {
      flow: D.map((row) => apply(responses, row)),
      flux: corners.flatMap((corner) => transpose(piola(corner).values).map((row) => apply(responses, row))),
      mass,
    };
  };
}
