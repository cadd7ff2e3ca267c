import { expect } from 'vitest';
import { card, copiedTable, savedChart } from './charts.ts';
import { eventually, test } from './fixture.ts';
import { areaOf, drawnBands, drawnCurves } from './pixels.ts';
import { gap, terzaghi } from './terzaghi.ts';
import { readExample } from './workbench.ts';

test('a column is read by picking, a late probe, isochrones and root time, and its charts are taken out', async ({
  app,
}) => {
  const { page } = app;
  const exact = terzaghi(10, 231.48);
  await app.addModel({ ...readExample('column'), output: { times: ['231.48 d', '1200 d'] } });
  await app.run();
  await app.field('Quantity').selectOption({ label: 'Pore pressure' });
  await card(app, 'Viewer').getByText('Changes only').waitFor();
  await app.field('Quantity').selectOption({ label: 'Excess pore pressure' });
  await app.field('Output time').press('Home');
  await page.getByLabel('Deformed').uncheck();
  await eventually(async () => gap((await app.legend()).max, exact.pressure(10))).toBeLessThan(0.003);

  await page.locator('canvas').click();
  const [, value, z] = /(\S+) kPa at z = (\S+) m/.exec(await app.field('Picked value').innerText())!.map(Number);
  expect(z).toBeCloseTo(-5, 1);
  expect(gap(value, exact.pressure(-z))).toBeLessThan(0.003);

  // Darcy's law at the highest arrow, a thirty-second of the depth down.
  await page.getByLabel('Flow arrows').check();
  const longest = /arrow (\S+)/.exec(await page.getByText('Longest arrow').innerText())![1];
  expect(gap(longest, (1e-9 * (exact.pressure(0.3135) - exact.pressure(0.3115))) / 0.002 / 10)).toBeLessThan(0.01);
  const rises = [...(await page.getByTestId('arrows').getAttribute('d'))!.matchAll(/l\S+ ([^lm]+)m/g)];
  expect(rises.length).toBeGreaterThan(10);
  expect(rises.filter(([, dy]) => Number(dy) >= 0)).toEqual([]);
  await page.getByLabel('Flow arrows').uncheck();

  await app.field('Colour map').selectOption('Inferno');
  await app.field('Colour range').selectOption('locked');
  await app.field('Highest value').fill('200');
  await eventually(async () => (await app.legend()).levels).toEqual([200, 180, 160, 140, 120, 100, 80, 60, 40, 20, 0]);
  await eventually(async () => (await drawnBands(page)).findIndex(({ pixels }) => pixels > 1000)).toBe(6);
  await app.field('Highest value').fill('50,0');
  await page.getByText('Values beyond the range').waitFor();

  await app.tab('Probes');
  await app.field('New probe z').fill('3');
  await app.button('Add probe').click();
  await page.getByText('This point is outside the ground').waitFor();
  await app.field('New probe z').fill('-2,5');
  await app.button('Add probe').click();
  await app.button('at -2.5 m').waitFor();
  const late = await copiedTable(app, 'At the probes');
  expect(late.heads.slice(-2)).toEqual(['Time (d)', 'at -2.5 m: Excess pore pressure (kPa)']);
  expect(gap(late.rows[0].at(-1)!, exact.pressure(2.5))).toBeLessThan(0.003);

  // Up to half of the final settlement, it is a straight line against the root of time.
  await app.field('Quantity').selectOption({ label: 'Settlement' });
  await app.field('Time axis').selectOption('root');
  await app.field('Settlement against time').getByText('√Time').waitFor();
  const [surface] = await drawnCurves(page);
  const [[x0, y0], [x1]] = [surface[0], surface.at(-1)!];
  const slopes = surface
    .filter(([x]) => x - x0 > 0.15 * (x1 - x0) && x - x0 < 0.4 * (x1 - x0))
    .map(([x, y]) => (y - y0) / (x - x0));
  expect(slopes.length).toBeGreaterThan(3);
  expect(Math.max(...slopes) / Math.min(...slopes)).toBeLessThan(1.02);

  await app.tab('Profiles');
  await app.button('Isochrones').click();
  await card(app, 'Along a line').getByText('Excess pore pressure (kPa)').waitFor();
  const { rows } = await copiedTable(app, 'Along a line');
  expect(rows).toHaveLength(201);
  expect(Math.max(...rows.map(([pressure, z]) => Math.abs(pressure - exact.pressure(-z))))).toBeLessThan(0.3);
  expect((await savedChart(app, 'Along a line', 'SVG')).toString()).toMatch(/^<svg.*t = 231\.48 d/s);
  const png = await savedChart(app, 'Along a line', 'PNG');
  expect([png.toString('latin1', 1, 4), png.readUInt32BE(16)]).toEqual(['PNG', 1800]);

  await page.reload();
  await app.runs().getByText('Run 1').click();
  await app.button('at -2.5 m').waitFor();
});

test('a stage that runs until a goal shows the time of the crossing, and US units convert', async ({ app }) => {
  const column = readExample('column');
  const stages = [{ ...column.stages[0], duration: '5000 d', until: { degreeBySettlement: 0.9 } }];
  await app.addModel({ ...column, stages, output: {} });
  await app.run();
  const crossing = await app.page.getByText('was reached at').innerText();
  expect(gap(/reached at (\S+) d/.exec(crossing)![1], 981.6)).toBeLessThan(0.003);
  await app.page.getByRole('combobox').filter({ hasText: 'SI units' }).selectOption('us');
  await app.field('Legend').getByText('(in)').waitFor();
  expect(gap((await app.legend()).max, 90 / 25.4)).toBeLessThan(0.003);
});

test('dug ground vanishes from the contours', async ({ app }) => {
  const column = readExample('column');
  await app.addModel({
    ...column,
    geometry: 'plane-strain',
    initialStress: 'k0',
    ground: { width: 10, layers: [{ material: 'clay', thickness: 10 }], elementSize: 1 },
    materials: { clay: { ...column.materials.clay, unitWeight: '18 kN/m3', K0: 0.6 } },
    stages: [
      { duration: '1 d', steps: 2 },
      { duration: '1 d', steps: 2, excavate: { depth: 4, x: [0, 5] } },
    ],
    probes: [{ name: 'base', at: [0, -10] }],
    output: { times: ['0.5 d', '2 d'] },
  });
  expect(await app.run()).toMatch(/^Done/);
  await app.field('Quantity').selectOption({ label: 'Vertical total stress' });
  await app.page.getByLabel('Mesh').uncheck();
  await app.page.getByLabel('Deformed').uncheck();
  await app.field('Legend').getByText('(kPa)').waitFor();
  await eventually(async () => areaOf(await drawnBands(app.page))).toBeGreaterThan(20_000);
  const dug = areaOf(await drawnBands(app.page));
  await app.field('Output time').press('Home');
  await eventually(async () => dug / areaOf(await drawnBands(app.page))).toBeCloseTo(0.8, 1);
  expect(gap((await app.legend()).max, 180)).toBeLessThan(1e-3);
});
