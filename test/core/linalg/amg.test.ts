import { afterEach, expect, test } from 'vitest';
import { prepareAnalysis } from '../../../core/analysis/prepare.ts';
import { gradient, scalar, strain } from '../../../core/fem/operands.ts';
import { Space } from '../../../core/fem/space.ts';
import { algebraicMultigrid, rigidModes } from '../../../core/linalg/amg.ts';
import { conjugateGradients } from '../../../core/linalg/cg.ts';
import { incompleteCholesky } from '../../../core/linalg/incomplete.ts';
import { Matrix, productOnce } from '../../../core/linalg/matrix.ts';
import { Scope } from '../../../core/linalg/scope.ts';
import { addScaled, dot, norm } from '../../../core/linalg/vector.ts';
import { parseModel } from '../../../core/model/parse.ts';
import { Supports } from '../../../core/physics/supports.ts';

const scope = new Scope();
afterEach(() => scope.free());

function ground(cells) {
  const model = parseModel({
    format: 1,
    geometry: 'plane-strain',
    ground: {
      width: 20,
      divisions: [cells],
      layers: ['sand', 'clay'].map((material) => ({ material, thickness: 10, divisions: cells / 2 })),
    },
    materials: {
      sand: { E: 1e8, nu: 0.3, k: 1e-4, porosity: 0.4 },
      clay: { E: 2e6, nu: 0.3, k: 1e-10, porosity: 0.5 },
    },
    stages: [{ duration: 1 }],
  });
  const usual = prepareAnalysis(model).site;
  const site = usual.on(new Space(usual.mesh, 'corners', 2), usual.P);
  const [supports, form] = [new Supports(site, model.stages[0]), site.forms(scope, model.stages[0])];
  const [{ motion }, { numbering }] = [supports, supports.drainage(true)];
  const [epsilon, slope] = [strain(site.U, 'plane-strain'), gradient(site.P, 'plane-strain')];
  return {
    flow: form(slope, (soil) => soil.mobility, slope).renumbered(numbering, numbering),
    mass: form(scalar(site.P), () => 1, scalar(site.P)).renumbered(numbering, numbering),
    stiffness: form(epsilon, (soil) => soil.stiffness, epsilon).renumbered(motion, motion),
    elastic: {
      nodeOf: motion.nodeOf,
      modes: rigidModes(motion.size, (i) => ({
        point: site.U.pointOf(motion.first[i] >> 1),
        axis: motion.first[i] % 2,
      })),
    },
  };
}

const rough = (size, seed = 1) => new Float64Array(size).map((_, i) => Math.sin(seed * i * i));

function iterations(matrix, { precondition }) {
  const [exact, x] = [rough(matrix.rows), new Float64Array(matrix.rows)];
  const limits = { tolerance: 1e-10, maxIterations: 200 };
  const outcome = conjugateGradients(matrix.compile(scope), precondition, x, productOnce(matrix, exact), limits);
  expect(outcome.isConverged).toBe(true);
  expect(norm(addScaled(x, exact, -1)) / norm(exact)).toBeLessThan(1e-5);
  return outcome.iterations;
}

test.each([16, 64])('multigrid needs few iterations on %i cells a side, across a contrast of a million', (cells) => {
  const { flow, mass, stiffness, elastic } = ground(cells);
  expect(iterations(flow, algebraicMultigrid(flow, scope))).toBeLessThan(20);
  expect(iterations(stiffness, algebraicMultigrid(stiffness, scope, elastic))).toBeLessThan(25);
  const sizes = [mass.rows, mass.rows];
  const pair = Matrix.blocks(sizes, sizes, (i, j) =>
    i + j === 2 ? mass.plus(flow, 1e14) : mass.times(i === j ? 2 : -1),
  );
  const fieldOf = new Int32Array(pair.rows).fill(1, mass.rows);
  expect(iterations(pair, algebraicMultigrid(pair, scope, { fieldOf, threshold: 0.7, sweeps: 3 }))).toBeLessThan(20);
});

test('a cycle is symmetric and positive', () => {
  const { stiffness, elastic } = ground(16);
  const { precondition } = algebraicMultigrid(stiffness, scope, { ...elastic, sweeps: 2, cycles: 2 });
  const [a, b, ofA, ofB] = [1, 2, 0, 0].map((seed) => rough(stiffness.rows, seed));
  precondition(ofA, a);
  precondition(ofB, b);
  expect(dot(a, ofA)).toBeGreaterThan(0);
  expect(Math.abs(dot(a, ofB) - dot(b, ofA))).toBeLessThan(1e-12 * dot(a, ofA));
});

test('multigrid refuses a negative block', () => {
  expect(() => algebraicMultigrid(ground(16).flow.times(-1), scope)).toThrow(/not positive definite/);
});

test('incomplete Cholesky becomes the complete one as its drop tolerance falls', () => {
  const { stiffness } = ground(16);
  const [coarse, fine, whole] = [1e-1, 1e-3, 0].map((drop) =>
    iterations(stiffness, incompleteCholesky(stiffness, scope, drop)),
  );
  expect(fine).toBeLessThan(coarse / 2);
  expect(whole).toBe(1);
});
