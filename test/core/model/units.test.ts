import { expect, test } from 'vitest';
import { parseQuantity } from '../../../core/model/units.ts';
import { expectNear } from './models.ts';

test.each([
  ['100 kPa', 'pressure', 1e5],
  ['100kN/m²', 'pressure', 1e5],
  ['1 psi', 'pressure', 6894.757],
  ['1 tsf', 'pressure', 95760.52],
  ['12 ft', 'length', 3.6576],
  ['−2.5 µm', 'length', -2.5e-6],
  ['30 d', 'time', 2592000],
  ['1 yr', 'time', 31557600],
  ['2 m2/yr', 'diffusivity', 6.337618e-8],
  ['1e-7 cm/s', 'speed', 1e-9],
  ['0.3 m2/MN', 'compressibility', 3e-7],
  ['0.3 1/MPa', 'compressibility', 3e-7],
  ['0.3/MPa', 'compressibility', 3e-7],
  ['0.3 MPa^-1', 'compressibility', 3e-7],
  ['120 pcf', 'unitWeight', 18850.5],
  ['2.65 Mg/m3', 'density', 2650],
  ['1 mPa·s', 'viscosity', 1e-3],
  ['100 mD', 'area', 9.869233e-14],
])('%s is read as %s', (text, dimension, value) => {
  expectNear(parseQuantity(text, dimension).value, value, 1e-6);
});

test.each([
  ['10 m', /wrong unit.*length/],
  ['10 kpa', /unknown/],
  ['10 mPa', /MPa/],
  ['1,5 kPa', /comma/],
  ['100', /no unit/],
  ['1e999 Pa', /not finite/],
  ['10 constructor', /unknown/],
  [null, /neither/],
])('the pressure %s is refused', (text, cause) => {
  expect(parseQuantity(text, 'pressure').problem).toMatch(cause);
});
