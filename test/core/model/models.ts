import { expect } from 'vitest';
import column from '../../../assets/examples/column.json' with { type: 'json' };

export const clay = { E: '10 MPa', nu: 0.3, k: '1e-9 m/s', porosity: 0.5 };

/** The example column: 10 m, c_v = 1e-6 m²/s, and 100 mm under its 100 kPa. */
export const columnWith = (changes = {}) => ({ ...structuredClone(column), output: undefined, ...changes });

export const sectionWith = (changes = {}) => ({
  format: 1,
  geometry: 'plane-strain',
  ground: { width: 4, divisions: [4], layers: [{ material: 'clay', thickness: 2, divisions: 4 }] },
  materials: { clay },
  stages: [{ duration: '10 d', steps: 5, loads: [{ on: 'top', x: [0, 1], pressure: '100 kPa' }] }],
  ...changes,
});

export function expectNear(actual, expected, share) {
  expect(Math.abs(actual - expected), `${actual} against ${expected}`).toBeLessThanOrEqual(share * Math.abs(expected));
}

/** No entry of a series is further from the wanted one than a share of the wanted peak. */
export function expectFollows(found, wanted, share, label?: string) {
  expect(found, label).toHaveLength(wanted.length);
  const gap = Math.max(...wanted.map((value, i) => Math.abs(found[i] - value)));
  expect(gap / Math.max(...wanted.map(Math.abs)), label).toBeLessThan(share);
}
