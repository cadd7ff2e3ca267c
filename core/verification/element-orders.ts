// Elasticity with a tilted orthotropic stiffness and the known displacement u_i = a_i Π sin(π x_k), on a warped mesh.
import { Assembler } from '../fem/assembler.ts';
import { Constraints } from '../fem/constraints.ts';
import { mapPoint, volumeOf } from '../fem/mapping.ts';
import { strain } from '../fem/operands.ts';
import { quadrature } from '../fem/quadrature.ts';
import { shapesAt } from '../fem/reference.ts';
import { Space } from '../fem/space.ts';
import { withScope } from '../linalg/scope.ts';
import { boxMesh } from '../mesh/box.ts';
import { CELLS, type CellType, isSimplex, nodesOf } from '../mesh/cells.ts';
import { nodesOfFacets } from '../mesh/facets.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { evenLines } from '../mesh/spacing.ts';
import { dot, tabulate } from '../model/dense.ts';
import { AXES } from '../model/quantities.ts';
import { resolveSoil } from '../model/soil.ts';
import { VOIGT } from '../model/tensors.ts';
import { Sampler } from '../results/sampler.ts';
import type { Domain } from '../results/types.ts';
import { atMost, type Check, orderOf, type VerificationCase, within } from './check.ts';
import { directSolves } from './march.ts';

const AMPLITUDES = [1, -0.7, 0.5];
const SOIL = resolveSoil(
  'tilted',
  {
    Ex: 3,
    Ey: 2,
    Ez: 1.5,
    nuXY: 0.2,
    nuXZ: 0.3,
    nuYZ: 0.1,
    Gxy: 1,
    Gxz: 0.8,
    Gyz: 0.6,
    k: 1,
    rotation: { x: 20, y: 35 },
  },
  { density: 1, compressibility: 0, viscosity: 1, unitWeight: 1 },
);
const VOIGT_INDEX = tabulate(3, 3, (i, j) => VOIGT.findIndex(([a, b]) => a === Math.min(i, j) && b === Math.max(i, j)));

/** Π sin(π x_k), differentiated along the coordinates j and l where they are given. */
function wave(point: readonly number[], j = -1, l = -1): number {
  let product = 1;
  for (let k = 0; k < point.length; k++) {
    const times = Number(k === j) + Number(k === l);
    product *= [1, Math.PI, Math.PI * Math.PI][times] * Math.sin(Math.PI * (point[k] + times / 2));
  }
  return product;
}

function warpedBox(type: CellType, cells: number): Mesh {
  const { dimension } = CELLS[type];
  const box = boxMesh(new Array<number[]>(dimension).fill(evenLines(0, 1, cells)), type);
  const bump = (i: number): number =>
    wave([...box.coordinates.subarray(i - (i % dimension), i - (i % dimension) + dimension)]);
  return { ...box, coordinates: box.coordinates.map((x, i) => x + 0.03 * bump(i)) };
}

function* stations(
  mesh: Mesh,
  degree: number,
): Generator<{ cell: number; at: readonly number[]; point: number[]; volume: number }> {
  const [block] = mesh.blocks;
  const { points, weights } = quadrature(block.type, degree);
  for (let cell = 0; cell < block.regions.length; cell++) {
    for (const [q, at] of points.entries()) {
      const { point, tangents } = mapPoint(mesh, block.type, nodesOf(block, cell), at);

      yield { cell, at, point, volume: weights[q] * volumeOf(tangents) };
    }
  }
}

function bodyForces({ mesh, geometry }: Domain, degree: number): Float64Array {
  const [axes, [block]] = [AXES[geometry], mesh.blocks];
  const stiffness = (i: number, j: number, k: number, l: number): number =>
    SOIL.stiffness[VOIGT_INDEX[axes[i]][axes[j]]][VOIGT_INDEX[axes[k]][axes[l]]];
  const weights = axes.map((_, i) =>
    tabulate(axes.length, axes.length, (j, l) =>
      axes.reduce((s, _, k) => s + stiffness(i, j, k, l) * AMPLITUDES[k], 0),
    ).flat(),
  );
  const forces = new Float64Array(mesh.coordinates.length);
  for (const { cell, at, point, volume } of stations(mesh, degree)) {
    const curvature = weights[0].map((_, k) => wave(point, Math.floor(k / axes.length), k % axes.length));
    const shapes = shapesAt(block.type, at);
    for (const [i, row] of weights.entries()) {
      const force = -volume * dot(row, curvature);
      nodesOf(block, cell).forEach(
        (node, n) => (forces[node * axes.length + i] += force * shapes[n * (at.length + 1)]),
      );
    }
  }
  return forces;
}

function solveElasticity(domain: Domain, degree: number): Float64Array {
  const { mesh, geometry } = domain;
  const space = new Space(mesh, 'nodes', mesh.dimension);
  const free = new Constraints(space).hold(nodesOfFacets(Object.values(mesh.boundaries).flat())).number();
  return withScope((scope) => {
    const K = new Assembler(mesh, false).form(
      scope,
      strain(space, geometry),
      () => SOIL.stiffness,
      strain(space, geometry),
    );
    const fields = [{ name: 'u', size: free.size, nodeOf: free.nodeOf }];
    const inverse = directSolves(scope).factor(
      { fields, blocks: { u: { u: K.renumbered(free, free) } }, symmetric: true },
      scope,
    );
    return free.spread(new Float64Array(space.size), inverse.solve(free.collect(bodyForces(domain, degree))));
  });
}

/** Relative errors, in the mean square, of the displacement and of the normal strains. */
function errors(type: CellType, cells: number, degree: number): number[] {
  const mesh = warpedBox(type, cells);
  const domain: Domain = {
    mesh,
    geometry: (['column', 'plane-strain', '3d'] as const)[mesh.dimension - 1],
    soils: [SOIL],
  };
  const fields = {
    displacement: { on: 'nodes', components: mesh.dimension, values: solveElasticity(domain, 2 * degree) },
  } as const;
  const sampler = new Sampler(domain);
  const [gaps, sizes] = [
    [0, 0],
    [0, 0],
  ];
  for (const { cell, at, point, volume } of stations(mesh, 2 * degree + 2)) {
    const sample = sampler.read({ fields }, 0, cell, at);
    for (const [i, axis] of AXES[domain.geometry].entries()) {
      [wave(point), wave(point, i)].forEach((shape, k) => {
        gaps[k] += volume * ([sample.displacement, sample.strain][k][axis] - AMPLITUDES[i] * shape) ** 2;
        sizes[k] += volume * (AMPLITUDES[i] * shape) ** 2;
      });
    }
  }
  return gaps.map((gap, k) => Math.sqrt(gap / sizes[k]));
}

function orders(type: CellType): Check[] {
  const { dimension, linear, shape } = CELLS[type];
  const [degree, cells] = [type === linear ? 1 : 2, dimension < 3 ? 16 : type === linear ? 12 : 8];
  const longestEdge = (isSimplex(shape) ? Math.sqrt(dimension) : shape === 'wedge' ? Math.SQRT2 : 1) / cells;
  const [coarse, fine] = [cells / 2, cells].map((count) => errors(type, count, degree));
  return [
    within(`${type}: order of the displacement`, orderOf([coarse[0], fine[0]]), degree + 1, '', 0.2),
    within(`${type}: order of the strain`, orderOf([coarse[1], fine[1]]), degree, '', 0.2),
    // The size of the first term of Taylor's series that the element lacks.
    atMost(
      `${type}: error of the displacement`,
      fine[0],
      (Math.PI * longestEdge) ** (degree + 1) / (degree === 1 ? 2 : 6),
    ),
  ];
}

export const ELEMENT_ORDERS: VerificationCase = {
  id: 'element-orders',
  title: 'Order of convergence of each element, on warped meshes',
  reference: 'A manufactured solution of anisotropic elasticity',
  isLong: false,
  run: () => (Object.keys(CELLS) as CellType[]).filter((type) => CELLS[type].dimension > 0).flatMap(orders),
};
