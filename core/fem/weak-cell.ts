// The weak gradient on a line, a convex quadrilateral or a hexahedron with flat faces. For each w of a local space,
//   ∫ ∇w p · w = Σ p∂ ∫ w · n − p° ∫ div w,    or    G c = R p.
// The space is AC0 (Arbogast and Correa 2016) or AT0 (Arbogast and Tao 2019): the constants, x − x_c, and the Piola
// images of (x̂, −ŷ, 0) and (0, ŷ, −ẑ). On a box it is the lowest Raviart-Thomas space.
import { CELLS, type CellType, centreOf } from '../mesh/cells.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { apply, dot, invert, multiply, tabulate, transpose } from '../model/dense.ts';
import type { Rows } from '../model/types.ts';
import { mapPoint, volumeOf } from './mapping.ts';
import { quadrature } from './quadrature.ts';

/** Columns are for the cell's own value, and then for those of its faces. */
export interface WeakCell {
  readonly volume: number;
  /** The mean of the weak gradient, by coordinate. */
  readonly meanGradient: Rows;
  /** ∫ ∇w q · K ∇w p */
  conduction(K: Rows): Rows;
  /** At each reference point, the projection of −K ∇w p on the local space, by coordinate. */
  fluxes(K: Rows, points: Rows): Rows;
  /** At each reference point, the linear field that the faces' values give. */
  linearFit(points: Rows): Rows;
}

const sumOver = <T>(list: readonly T[], term: (item: T) => number): number =>
  list.reduce((sum, item) => sum + term(item), 0);

export function weakCell(mesh: Mesh, type: CellType, nodes: Int32Array): WeakCell {
  const { dimension: d, facets, facet, points: referenceNodes } = CELLS[type];
  const centre = mapPoint(mesh, type, nodes, centreOf(type)).point;
  const stationAt = (at: readonly number[]): { offset: number[]; tangents: Rows; jacobian: number; basis: Rows } => {
    const { point, tangents } = mapPoint(mesh, type, nodes, at);
    const [offset, jacobian] = [point.map((x, axis) => x - centre[axis]), Math.abs(volumeOf(tangents))];
    const piola = (a: number, axis: number): number => (tangents[a][axis] * (at[a] - 0.5)) / jacobian;
    const supplements = tabulate(d - 1, d, (a, axis) => piola(a, axis) - piola(a + 1, axis));
    return {
      offset,
      tangents,
      jacobian,
      basis: [...tabulate(d, d, (i, j) => Number(i === j)), offset, ...supplements],
    };
  };

  const rule = quadrature(type, 5);
  const inside = rule.points.map(stationAt).map((own, q) => ({ ...own, weight: rule.weights[q] * own.jacobian }));
  const gram = (times: (w: readonly number[]) => readonly number[]): Rows =>
    tabulate(2 * d, 2 * d, (i, j) => sumOver(inside, ({ basis, weight }) => weight * dot(basis[i], times(basis[j]))));

  const onFace = d === 1 ? { points: [[]], weights: [1] } : quadrature(facet, 3);
  const faces = facets.map((places) => {
    const first = referenceNodes[places[0]];
    const across = first.findIndex((x, axis) => places.every((place) => referenceNodes[place][axis] === x));
    return onFace.points.map((along: readonly number[], q) => {
      const station = stationAt(along.toSpliced(across, 0, first[across]));
      const outward = (2 * first[across] - 1) * station.jacobian * onFace.weights[q];
      return { ...station, area: invert(station.tangents).map((row) => outward * row[across]) };
    });
  });
  const R = tabulate(2 * d, faces.length, (i, f) => sumOver(faces[f], ({ basis, area }) => dot(basis[i], area))).map(
    (row) => [-sumOver(row, (x) => x), ...row],
  );
  const inverseGram = invert(gram((w) => w));
  const gradient = multiply(inverseGram, R);
  const tested = (K: Rows): Rows =>
    multiply(
      gram((w) => apply(K, w)),
      gradient,
    );
  const volume = sumOver(inside, ({ weight }) => weight);
  const meanGradient = R.slice(0, d).map((row) => row.map((x, j) => (j === 0 ? 0 : x / volume)));

  return {
    volume,
    meanGradient,
    conduction: (K) => multiply(transpose(gradient), tested(K)),
    fluxes(K, points) {
      const shares = multiply(inverseGram, tested(K));
      return points.flatMap((at) => multiply(transpose(stationAt(at).basis), shares).map((row) => row.map((x) => -x)));
    },
    linearFit(points) {
      const centroidAlong = (own: (typeof faces)[0], axis: number): number =>
        sumOver(own, ({ offset, area }) => offset[axis] * Math.hypot(...area)) /
        sumOver(own, ({ area }) => Math.hypot(...area));
      const middle = centre.map((_, axis) => sumOver(faces, (own) => centroidAlong(own, axis)) / faces.length);
      return points.map((at) => {
        const offset = stationAt(at).offset.map((x, axis) => x - middle[axis]);
        return apply(transpose(meanGradient), offset).map((x, j) => (j === 0 ? 0 : x + 1 / faces.length));
      });
    },
  };
}
