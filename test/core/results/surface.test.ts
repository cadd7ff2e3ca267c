import { expect, test } from 'vitest';
import { cross } from '../../../core/fem/mapping.ts';
import { Surface } from '../../../core/results/surface.ts';
import { solve } from '../../../core/verification/solve.ts';
import { clay, sectionWith } from '../model/models.ts';

test.each([
  ['3d', { width: 3, length: 4, divisions: [2, 2], cells: 'hex20' }, 52],
  ['3d', { width: 3, length: 4, divisions: [2, 2], cells: 'tet10' }, 52],
  ['plane-strain', { width: 3, divisions: [2], cells: 'tri6' }, 6],
  ['column', {}, 0.8],
])('the surface of a %s model covers it, and its stress jumps between soils', (geometry, plan, area) => {
  const layers = ['stiff', 'clay'].map((material) => ({ material, thickness: 1, divisions: 2 }));
  const materials = { clay: { ...clay, nu: 0.2 }, stiff: { ...clay, nu: 0 } };
  const stages = [{ analysis: 'drained', loads: [{ on: 'top', pressure: 1000 }] }];
  const { domain, frames } = solve(sectionWith({ geometry, ground: { ...plan, layers }, materials, stages }));
  const surface = new Surface(domain);
  const corner = (k) => [...surface.positions.subarray(3 * surface.triangles[k], 3 * surface.triangles[k] + 3)];
  let total = 0;
  for (let k = 0; k < surface.triangles.length; k += 3) {
    const [a, b] = [1, 2].map((i) => corner(k + i).map((x, axis) => x - corner(k)[axis]));
    total += Math.hypot(...cross(a, b)) / 2;
  }
  expect(total).toBeCloseTo(area, 5);
  const { values, displacements } = surface.field(frames[0], 'horizontalEffectiveStress');
  expect(new Set([...values].map((value) => Math.round(value) + 0))).toEqual(new Set([0, 250]));
  expect(Math.min(...displacements)).toBeCloseTo(-1.9e-4, 9);
});
