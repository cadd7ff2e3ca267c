import { expect, test } from 'vitest';
import { type Plot, tableOf } from '../../src-renderer/charts/plot.ts';
import { differenceOf } from '../../src-renderer/compare/difference.ts';
import { parametersOf, sweptValues } from '../../src-renderer/compare/parameters.ts';
import { placeFinder } from '../../src-renderer/viewer/surface-reader.ts';

/** Strips of a section 1 m wide between these elevations, which share no vertices, as different soils do not. */
function strips(
  levels: number[],
  of: (x: number, z: number, middle: number) => number,
): Parameters<typeof differenceOf>[0] {
  const corners = levels
    .slice(1)
    .flatMap((bottom, i) =>
      [levels[i], bottom].flatMap((z) => [0, 1].map((x) => ({ x, z, value: of(x, z, (levels[i] + bottom) / 2) }))),
    );
  const positions = Float32Array.from(corners.flatMap(({ x, z }) => [x, 0, z]));
  const triangles = Uint32Array.from(levels.slice(1).flatMap((_, i) => [0, 1, 2, 1, 3, 2].map((k) => 4 * i + k)));
  return {
    surface: [positions, triangles],
    find: placeFinder(positions, triangles),
    values: Float32Array.from(corners, ({ value }) => value),
  };
}

test('a difference across meshes keeps to each side of a jump', () => {
  const jump = (_x: number, _z: number, middle: number): number => (middle > -1 ? 100 : 0);
  const coarse = strips([0, -1, -2], jump);
  const fine = strips([0, -0.3, -1, -1.4, -2], (x, z, middle) => jump(x, z, middle) + z);
  expect(differenceOf(fine, coarse, fine)).toMatchObject({
    largest: expect.closeTo(2),
  });
  const deeper = strips([0, -1, -3], jump);
  expect(differenceOf(deeper, coarse, deeper)).toBeUndefined();
});

test('swept values take the unit of the model, and doubtful ones are refused', () => {
  const [modulus, ...others] = parametersOf({ format: 1, title: '2 layers', materials: { clay: { E: '10 MPa' } } });
  expect(others).toEqual([]);
  expect(sweptValues('5; 7,5; 900 kPa', modulus)).toEqual(['5 MPa', '7.5 MPa', '900 kPa']);
  for (const text of ['5', '5; 1,500', '5, 10; 20', '5; 10 20'])
    expect(() => sweptValues(text, modulus)).toThrow('materials.clay.E');
});

test('a copied table is in the shown units, and a name never becomes a formula', () => {
  const plot: Plot = {
    x: { label: 'Time', unit: { symbol: 'd', size: 86400 }, scale: 'root' },
    y: { label: 'Settlement', unit: { symbol: 'mm', size: 1e-3 } },
    curves: [{ name: '=1+\t1', x: [0, 345600], values: [NaN, 0.05], colour: 0 }],
  };
  expect(tableOf(plot)).toBe("Time (d)\t'=1+ 1: Settlement (mm)\n0\t\n4\t50");
});
