// A slit square under the displacement of an opening crack (Riedlbeck et al. 2017, section 5.1), with E = 1 and ν = 0.
import { worstCells } from '../../analysis/adaptive-mesh.ts';
import { cellStations, distanceOver, gradientAt } from '../../fem/cell-stations.ts';
import { withScope } from '../../linalg/scope.ts';
import { Bisected } from '../../mesh/bisection.ts';
import { boxMesh } from '../../mesh/box.ts';
import { nodesOf } from '../../mesh/cells.ts';
import { outerFacets } from '../../mesh/facets.ts';
import { cellCount, type Mesh, nodeCount, pointOf } from '../../mesh/mesh.ts';
import { evenLines } from '../../mesh/spacing.ts';
import { newEquilibrators } from '../../physics/error-estimator.ts';
import { atMost, type Check, within } from '../check.ts';
import { heldEstimator, heldSteps, siteOn } from './held-square.ts';

const isOnSlit = ([x, y]: readonly number[]): boolean => x < 0 && y === 0;
const isBelow = (mesh: Mesh, cell: number): boolean =>
  nodesOf(mesh.blocks[0], cell).some((node) => pointOf(mesh, node)[1] < 0);

/** The cells below the slit get nodes of their own on it. */
function slitSquare(): Mesh {
  const box = boxMesh(
    [0, 1].map(() => evenLines(-0.5, 0.5, 4)),
    'tri6',
  );
  const nodes = box.blocks[0].nodes.map((node, i) =>
    isOnSlit(pointOf(box, node)) && isBelow(box, Math.floor(i / 6)) ? node + nodeCount(box) : node,
  );
  const mesh = {
    ...box,
    coordinates: Float64Array.of(...box.coordinates, ...box.coordinates),
    blocks: [{ ...box.blocks[0], nodes }],
  };
  const rim = outerFacets(mesh).flatMap(({ cell, places }) => places.map((place) => nodes[6 * cell + place]));
  return { ...mesh, boundaries: { rim: [{ type: 'line3', nodes: Int32Array.from(rim) }] } };
}

function displacement([x, y]: readonly number[], angle = Math.atan2(y, x)): number[] {
  const size = Math.sqrt(Math.hypot(x, y) / (2 * Math.PI)) * (3 - Math.cos(angle));
  return [size * Math.cos(angle / 2), size * Math.sin(angle / 2)];
}

/** As xx, yy and √2 xy, whose squares add up to twice the energy. */
function exactStrain([x, y]: readonly number[]): number[] {
  const [half, scale] = [Math.atan2(y, x) / 2, 1 / Math.sqrt(2 * Math.PI * Math.hypot(x, y))];
  const [cos, sin] = [scale * Math.cos(half), Math.sin(half)];
  return [
    cos * (1 - sin * Math.sin(3 * half)),
    cos * (1 + sin * Math.sin(3 * half)),
    Math.SQRT2 * cos * sin * Math.cos(3 * half),
  ];
}

function refine(rounds: number, choose: (errors: Float64Array) => number[]): { slope: number; distance: number } {
  const [kept, found] = [newEquilibrators(), [] as number[][]];
  let [cells, distance] = [Bisected.from(slitSquare()), 0];
  while (found.length < rounds) {
    const { mesh } = cells;
    const [site, motion] = [siteOn(mesh, { E: 1, nu: 0 }), new Float64Array(mesh.coordinates.length)];
    mesh.blocks[0].nodes.forEach((node, i) => {
      const point = pointOf(mesh, node);
      motion.set(
        displacement(point, isOnSlit(point) && isBelow(mesh, Math.floor(i / 6)) ? -Math.PI : undefined),
        2 * node,
      );
    });
    const state = withScope((scope) => heldSteps(site, { motion, motionAt: () => 1 }, 1, scope).next().value);
    const { solid } = heldEstimator(site, kept).estimate({
      size: 0,
      before: state,
      after: state,
      settled: state,
      meanPressure: state.p,
    });
    const error = distanceOver(
      cellStations(mesh, 6),
      (at) => {
        const [[xx, xy], [yx, yy]] = gradientAt(site.U, state.u, at);
        return [xx, yy, (xy + yx) / Math.SQRT2];
      },
      exactStrain,
    );
    found.push([Math.log(cellCount(mesh)), Math.log(error)]);
    const worst = nodesOf(mesh.blocks[0], worstCells(solid)[0]);
    distance = Math.max(distance, Math.min(...Array.from(worst, (node) => Math.hypot(...pointOf(mesh, node)))));
    cells = cells.refined(choose(solid));
  }
  const [[n0, e0], [n1, e1]] = [found[Math.floor(rounds / 2)], found[rounds - 1]];
  return { slope: (e1 - e0) / (n1 - n0), distance };
}

export function crack(): Check[] {
  const [adaptive, uniform] = [refine(25, worstCells), refine(5, (errors) => [...errors.keys()])];
  return [
    atMost('Distance of the worst cell from the tip', uniform.distance, 0),
    atMost('Slope of the energy error against the unknowns, adapted', adaptive.slope, -0.8),
    within('The same, refined evenly', uniform.slope, -0.25, '', 0.05),
  ];
}
