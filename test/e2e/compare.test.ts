import { expect } from 'vitest';
import { card, copiedTable } from './charts.ts';
import { eventually, test } from './fixture.ts';
import { areaOf, drawnBands, drawnCurves } from './pixels.ts';
import { gap, terzaghi } from './terzaghi.ts';
import { readExample } from './workbench.ts';

test('three schemes are compared', async ({ app }) => {
  const column = readExample('column');
  const base = { ...column, stages: [{ ...column.stages[0], steps: 24 }], output: { times: ['600 d', '1200 d'] } };
  for (const scheme of [
    { id: 'monolithic', theta: 1 },
    { id: 'monolithic', theta: 0.5 },
    { id: 'fixed-stress', theta: 1 },
  ]) {
    await app.addModel({ ...base, title: `Clay, ${scheme.id} ${scheme.theta}`, method: { scheme } });
    expect(await app.run()).toMatch(/^Done/);
  }
  await app.button('Compare').click();
  await app.button('Show all runs').click();
  await app.field('Measure against run 1').check();
  await eventually(async () => (await app.table('Differences in input')).slice(1)).toEqual([
    ['method.scheme.id', 'monolithic', 'monolithic', 'fixed-stress'],
    ['method.scheme.theta', '1', '0.5', '1'],
  ]);
  await app.field('Probe').selectOption('surface');
  await eventually(async () => (await drawnCurves(app.page)).length).toBe(3);
  const [, euler, trapezoid, split] = (await copiedTable(app, 'At the probes')).rows.at(-1)!;
  const exact = terzaghi(10, 1200).settlement;
  expect(gap(euler, exact)).toBeLessThan(0.02);
  expect(gap(trapezoid, exact)).toBeLessThan(gap(euler, exact) / 5);
  expect(gap(split, euler)).toBeLessThan(1e-5);

  await app.field('The tags of run 2').fill('second order, checked');
  await app.field('The name of run 2').fill('Trapezoidal');
  await app.field('The name of run 2').press('Enter');
  await app.button('surface, run 2 (Trapezoidal)').waitFor();
  await app.button('Sort by Scheme').click();
  expect((await app.table('All runs')).map((row) => row[2])).toEqual(['Run 3', 'Run 2', 'Run 1']);

  await app.tab('Error and cost');
  const errors = (await app.table('Cost'))[0].slice(2).map(Number);
  expect(errors[0]).toBeGreaterThan(100 * gap(euler, trapezoid));
  expect(errors[1]).toBeLessThan(1e-3);

  await app.tab('Side by side');
  await eventually(() => app.page.locator('canvas').count()).toBe(3);
  await app.field('Quantity').selectOption({ label: 'Excess pore pressure' });
  await app.page.getByLabel('Deformed').uncheck();
  // A view moved in one picture moves in all, so the middle of each is still the same point.
  await app.page.locator('canvas').first().press('ArrowUp');
  await app.page.locator('canvas').nth(1).press('Enter');
  await app.field('Picked value').getByText('kPa').waitFor();
  const [, value, z] = /(\S+) kPa at z = (\S+) m/.exec(await app.field('Picked value').innerText())!.map(Number);
  expect(z).toBeLessThan(-5.3);
  expect(gap(value, terzaghi(10, 1200).pressure(-z))).toBeLessThan(0.01);

  await app.button('Run 3').click();
  await app.tab('Details');
  const total = await app.page.getByRole('row', { name: 'Coupling iterations' }).locator('td').innerText();
  await app.tab('Balance');
  const { heads, rows } = await copiedTable(app, 'Iterations');
  expect(heads.at(-1)).toMatch(/^Coupling/);
  expect(rows.reduce((sum, row) => sum + row.at(-1)!, 0)).toBe(Number(total));
});

test('a difference field holds across meshes and output times', async ({ app }) => {
  const column = readExample('column');
  await app.addModel({ ...column, output: { times: ['500 d', '1200 d'] } });
  await app.run();
  await app.addModel({
    ...column,
    title: 'Softer and finer',
    ground: { ...column.ground!, elementSize: '0.3 m' },
    materials: { clay: { ...column.materials.clay, E: '5 MPa' } },
    output: { times: ['490 d', '520 d', '1200 d'] },
  });
  await app.run();
  await app.button('Compare').click();
  await app.tab('Difference field');
  await app.field('Quantity').selectOption({ label: 'Excess pore pressure' });
  const norm = async (name: string): Promise<string> =>
    card(app, 'Norms').getByRole('row', { name }).locator('td').innerText();
  const exact = (days: number, depth: number): number =>
    terzaghi(5, days).pressure(depth) - terzaghi(10, days).pressure(depth);
  await eventually(async () => gap(await norm('Largest difference'), exact(1200, 10))).toBeLessThan(0.005);

  await app.field('Output time').press('Home');
  await app.page.getByText('Interpolated in run 2 between 490 d and 520 d').waitFor();
  const squares = Array.from({ length: 100 }, (_, i) => exact(500, (i + 0.5) / 10) ** 2 / 100);
  expect(gap(await norm('Root mean square'), Math.sqrt(squares.reduce((sum, x) => sum + x)))).toBeLessThan(0.005);
  await eventually(async () => areaOf(await drawnBands(app.page))).toBeGreaterThan(5000);
});
