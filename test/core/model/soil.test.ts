import { test } from 'vitest';
import { invert } from '../../../core/model/dense.ts';
import { parseModel } from '../../../core/model/parse.ts';
import { columnWith, expectNear } from './models.ts';

const soil = (clay) => parseModel(columnWith({ materials: { clay: { porosity: 0.5, ...clay } } })).soils[0];

test.each([
  { E: '26 MPa', nu: 0.3 },
  { K: 65e6 / 3, G: '10 MPa' },
  { lambda: '15 MPa', G: '10 MPa' },
  { mv: 1 / 35e6, nu: 0.3 },
  { Vs: '100 m/s', nu: 0.3, unitWeight: '10 kN/m3' },
  { Eh: 26e6, Ev: 26e6, nuHH: 0.3, nuHV: 0.3, Gv: 1e7, rotation: { x: 10, y: 20, z: 30 } },
  { Ex: 26e6, Ey: 26e6, Ez: 26e6, nuXY: 0.3, nuXZ: 0.3, nuYZ: 0.3, Gxy: 1e7, Gxz: 1e7, Gyz: 1e7 },
])('%o is the same isotropic stiffness', (given) => {
  const { stiffness } = soil({ ...given, k: 1e-9 });
  [
    [2, 2, 35e6],
    [0, 1, 15e6],
    [4, 4, 1e7],
  ].forEach(([i, j, value]) => expectNear(stiffness[i][j], value, 1e-12));
});

test.each([{ k: '1e-9 m/s' }, { kh: 1, kv: 1e-9 }, { cv: 1e-6 }, { permeability: 1e-16 }, { k: [1, 1, 1e-9] }])(
  '%o is the same vertical mobility',
  (given) => expectNear(soil({ E: 1e7, nu: 0, ...given }).mobility[2][2], 1e-13, 1e-12),
);

test('a rotation turns the stiffness and the bedding, right-handed', () => {
  const bedded = { Eh: 15e6, Ev: 9e6, nuHH: 0.25, nuHV: 0.3, Gv: 3.6e6, kh: 4, kv: 1 };
  const { stiffness, mobility } = soil({ ...bedded, rotation: { x: 30 } });
  const [c, s] = [0.75, 0.25];
  expectNear(invert(stiffness)[2][2], (c * c) / 9e6 + (s * s) / 15e6 + c * s * (1 / 3.6e6 - 0.6 / 15e6), 1e-12);
  // The bedding rises toward +y.
  expectNear(mobility[1][2] * 1e4, 3 * Math.sqrt(c * s), 1e-12);
});

test('compressible grains give the textbook coupling', () => {
  const { biot, storage } = soil({ K: 8e9, G: 6e9, k: 1e-9, porosity: 0.19, grains: { bulkModulus: 36e9 } });
  expectNear(biot[0], 7 / 9, 1e-12);
  expectNear(storage, (7 / 9 - 0.19) / 36e9, 1e-12);
});
