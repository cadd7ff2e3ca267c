import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import type { ReadingOptions } from '../../src-main/api/study-contract.ts';
import { asaoka } from '../../src-main/monitoring/asaoka.ts';
import { leastSquares } from '../../src-main/monitoring/least-squares.ts';
import { parseReadings } from '../../src-main/monitoring/readings.ts';
import { COLUMN, Scratch, terzaghi } from './support.ts';

const scratch = new Scratch();
const read = (text: string, options: ReadingOptions = {}): ReturnType<typeof parseReadings> =>
  parseReadings(Buffer.from(text), 'plate.csv', 'settlement', options);

test.each<[string, ReadingOptions?]>([
  ['Time (d),Settlement (mm)\n1,2.5\n14,10'],
  ['Plate 4\n\nTime [days];Settlement [mm]\n14;10\n1;2,5\n20;'],
  ['SETTLEMENT (MM),TIME (D)\n2.5,1\n10,14'],
  ['  1   2.5\n 14  10', { unit: 'mm', timeUnit: 'd' }],
  ['Date\ts_cm\n02/03/2024\t0.25\n15/03/2024\t1', { start: '2024-03-01' }],
  ['Date,A (mm),B (mm)\n2-Mar-2024,0,2.5\n15-Mar-2024,0,10', { start: '2024-03-01', column: 'B (mm)' }],
])('reads %j', (text, options) => {
  expect(read(text, options)).toMatchObject({ times: [86400, 14 * 86400], values: [0.0025, 0.01] });
});

test.each([
  ['Date,s (mm)\n01/02/2024,1\n01/03/2024,2', 'dateOrder'],
  ['t (d);s (mm)\n1;1,234\n2;2,345', 'decimal'],
  ['t (d),s\n1,2', 'unit'],
  ['t (d),s (mm)\n1,2,5', 'line 2'],
  ['t (d),s (mm)\n1,2\n2,lost', 'line 3'],
])('asks about %j', (text, place) => {
  expect(() => read(text, { start: '2024-01-01' })).toThrow(place);
});

test('a forecast is refused for readings that do not level off', () => {
  expect(() => asaoka({ quantity: 'settlement', times: [0, 1, 2, 3], values: [0, 1, 2, 3] })).toThrow('level off');
});

test('a forecast that looks well advanced but is still growing says so', () => {
  const times = Array.from({ length: 9 }, (_, i) => 4 + i);
  const forecastOf = (settlement: (time: number) => number): ReturnType<typeof asaoka> =>
    asaoka({ quantity: 'settlement', times, values: times.map(settlement) });
  // A thin, quick layer over a thick, slow one: 200 mm in the end.
  const layered = forecastOf((t) => 0.05 * (1 - Math.exp(-t / 2)) + 0.15 * (1 - Math.exp(-t / 40)));
  expect(layered.finalSettlement).toBeLessThan(0.14);
  expect(layered.degree).toBeGreaterThan(0.6);
  expect(layered.warnings[0]).toMatch('still growing');
  expect(forecastOf((t) => 0.2 * (1 - Math.exp(-t / 6))).warnings).toEqual([expect.stringMatching('constant load')]);
});

test('the fit of a constant is the mean, with its standard error', async () => {
  const { x, errors } = await leastSquares(['a'], ([a]) => Promise.resolve([1, 2, 3, 6].map((y) => a - y)), 0);
  expect(x[0]).toBeCloseTo(3, 9);
  expect(errors[0]).toBeCloseTo(Math.sqrt(14 / 3 / 4), 9);
});

test("Terzaghi's settlements give back his final value, stiffness and conductivity", async () => {
  const lines = Array.from({ length: 10 }, (_, i) => `${(i + 1) * 1e7},${1000 * terzaghi((i + 1) * 1e7).settlement}`);
  const model = scratch.write('guess.json', {
    ...COLUMN,
    materials: { clay: { ...COLUMN.materials.clay, E: '20 MPa', k: '2e-9 m/s' } },
  });
  await scratch.cli('run', model);
  await scratch.cli(
    'readings',
    'guess.porewave',
    scratch.write('plate.csv', `t (s),s (mm)\n${lines.join('\n')}`),
    '--probe',
    'surface',
  );
  expect((await scratch.json('forecast', 'guess.porewave', '1', '--from', '4e7 s')).value.finalSettlement).toBeCloseTo(
    0.1,
    4,
  );
  const { value } = await scratch.json(
    'fit',
    'guess.porewave',
    '1',
    model,
    '--vary',
    'materials.clay.E',
    '--vary',
    'materials.clay.k',
  );
  expect(value).toMatchObject({ run: 2, warnings: [] });
  expect(parseFloat(value.parameters[0].value) / 10).toBeCloseTo(1, 2);
  expect(parseFloat(value.parameters[1].value) / 1e-9).toBeCloseTo(1, 2);
  expect((await scratch.json('compare', 'guess.porewave', '1', '2')).value.input).toMatchObject([
    { path: 'materials.clay.E' },
    { path: 'materials.clay.k' },
  ]);
  await scratch.cli('report', 'guess.porewave', '2', '--out', 'fit.html');
  expect(readFileSync(scratch.path('fit.html'), 'utf8')).toContain('surface, readings plate.csv');
}, 120_000);
