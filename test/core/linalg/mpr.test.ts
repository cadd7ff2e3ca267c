import { expect, test } from 'vitest';
import { bicgstab } from '../../../core/linalg/bicgstab.ts';
import { localSchur } from '../../../core/linalg/local-schur.ts';
import { multiply } from '../../../core/linalg/matrix.ts';
import { applyReduction } from '../../../core/linalg/mpr.ts';
import { withScope } from '../../../core/linalg/scope.ts';
import { joinBlocks, sizeOf } from '../../../core/linalg/solver.ts';
import * as dense from '../../../core/model/dense.ts';
import { beddedBlock } from '../../../core/verification/bedded-soil.ts';
import { attempt, solve } from '../../../core/verification/solve.ts';
import { expectNear } from '../model/models.ts';
import { problemOf, toRows, wiggle } from './block.ts';

const product = (a, b) => ((columns) => a.map((row) => dense.apply(columns, row)))(dense.transpose(b));
const less = (a, left, inverse, right) =>
  product(product(left, inverse), right).map((row, i) => row.map((x, j) => a[i][j] - x));

test('with exact Schur complements the reduction solves in one iteration', () => {
  withScope((scope) => {
    const { fields, blocks } = problemOf(beddedBlock(2, 45, 1), 5e-4, scope);
    const A = (name) => toRows(blocks[name[0]][name[1]], scope);
    const solid = dense.invert(A('vv'));
    const B = (name) => less(A(name), A(`${name[0]}v`), solid, A(`v${name[1]}`));
    const fluid = dense.invert(B('ww'));
    const inPlace = (rows) => (x) => x.set(dense.apply(rows, [...x]));
    const asProduct = (rows) => ({
      multiplyAdd: (y, x, scale) => dense.apply(rows, [...x]).forEach((v, i) => (y[i] += scale * v)),
    });
    const reduction = {
      inverse: {
        v: inPlace(solid),
        w: inPlace(fluid),
        p: inPlace(dense.invert(less(B('pp'), B('pw'), fluid, B('wp')))),
      },
      products: Object.fromEntries(
        ['wv', 'pv', 'vw', 'vp', 'pw', 'wp'].map((name) => [name, asProduct(name.includes('v') ? A(name) : B(name))]),
      ),
    };
    const matrix = joinBlocks(blocks, fields).compile(scope);
    const apply = (x) => applyReduction(reduction, fields, multiply(matrix, x.length, x));
    const wanted = wiggle(sizeOf(fields));
    const { x, iterations } = bicgstab(apply, apply(wanted), 1e-8, 10);
    expect(iterations).toBe(1);
    x.forEach((value, i) => expect(value).toBeCloseTo(wanted[i], 6));
  });
});

test('a fixed-stress block is the product with the dense inverse on its support', () => {
  withScope((scope) => {
    const { fields, blocks } = problemOf(beddedBlock(3, 45, 1), 5e-4, scope);
    const [left, right] = [blocks.w.v, blocks.v.w.transposed()];
    const side = (matrix) => ({ field: fields[1], matrix: matrix.assemble(scope) });
    const computed = toRows(localSchur(scope, side(left), blocks.v.v.assemble(scope), side(right), false), scope);
    const { nodeOf } = fields[1];
    const own = [...Map.groupBy(nodeOf.keys(), (i) => nodeOf[i]).values()].find((unknowns) => unknowns.length === 3);
    const [q1, q2] = [left, right].map((matrix) => toRows(matrix, scope).filter((_, i) => own.includes(i)));
    const touched = new Set([...fields[0].nodeOf].filter((_, j) => q1.some((row) => row[j] !== 0)));
    const support = [...fields[0].nodeOf.keys()].filter((j) => touched.has(fields[0].nodeOf[j]));
    const cut = (rows) => rows.map((row) => support.map((j) => row[j]));
    const inverse = dense.invert(dense.pick(toRows(blocks.v.v, scope), support));
    const expected = product(product(cut(q1), inverse), dense.transpose(cut(q2)));
    expect(support.length).toBeLessThan(fields[0].size);
    own.forEach((i, k) => expectNear(computed[i][i], expected[k][k], 1e-9));
  });
});

test('the unlumped variant needs under half the iterations', () => {
  const iterations = (lumped) =>
    solve({ ...beddedBlock(6, 0, 3), method: { solver: { id: 'mpr', lumped } } }).stats.linearIterations;
  expect(iterations(false)).toBeLessThan(iterations(true) / 2);
});

test('a cap on the iterations fails the run', () => {
  const { failure } = attempt({ ...beddedBlock(3, 0, 3), method: { solver: { id: 'mpr', maxIterations: 2 } } });
  expect(failure).toMatch(/did not converge in 2 iterations/);
});
