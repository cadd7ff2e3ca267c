import { readdirSync, readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { copiedTable } from './charts.ts';
import { eventually, test } from './fixture.ts';
import { drawnBands } from './pixels.ts';
import { readExample } from './workbench.ts';

test('a mesh that adapts is drawn, reported and exported frame by frame', async ({ app }) => {
  const { page } = app;
  const bands = async () => (await drawnBands(page)).filter(({ pixels }) => pixels > 10).length;
  await app.addExample('galleries');
  expect(await app.run()).toBe('Done');
  await app.field('Quantity').selectOption({ label: 'Excess pore pressure' });
  // The walls are dry, and their base lies 470 m below the water table.
  await eventually(async () => (await app.legend()).min).toBe(-4700);
  await app.field('Output time').press('Home');
  await app.field('Quantity').selectOption({ label: 'Error in the stress' });
  await app.field('Legend').getByText('Error in the stress').waitFor();
  await eventually(bands).toBeGreaterThan(3);
  await app.tab('Balance');
  await app.field('Figure of the solver').selectOption('Cells');
  const cells = (await copiedTable(app, 'Iterations')).rows.map((row) => Number(row.at(-1)));
  expect(cells.at(-1)).toBeGreaterThan(2 * cells[0]);

  expect(readFileSync(await app.export('Report as HTML…', 'report.html'), 'utf8')).toMatch(
    /does not bound a settlement/,
  );
  await app.choose('Export', 'VTK series…', app.folder);
  await page.getByText(/Saved .*\.pvd/).waitFor();
  const last = readdirSync(app.folder)
    .filter((name) => name.endsWith('.vtu'))
    .sort()
    .at(-1);
  expect(readFileSync(`${app.folder}/${last}`, 'latin1')).toMatch(
    new RegExp(`NumberOfCells="${cells.at(-1)}"[^]*Name="stressError"`),
  );
});

test('a membrane is entered in forms and shows as a jump; free water has no settlement', async ({ app }) => {
  const { page } = app;
  // In steady flow up through the clay, the liner has as much resistance as all 10 m of it.
  await app.addModel({
    ...readExample('column'),
    boundaries: { bottom: { head: '10 m' } },
    stages: [{ duration: '100 yr', steps: 20 }],
    probes: [{ name: 'below', at: [-5.01] }],
    output: { frames: 1 },
  });
  await app.tab('Boundaries');
  await app.button('Add membrane').click();
  await app.fill({ 'At elevation': '-5', 'Its conductivity': '1e-12', 'Its thickness': '10' });
  await page.getByText('Ready to run').waitFor();

  expect(await app.run()).toMatch(/Done/);
  await app.field('Quantity').selectOption({ label: 'Excess pore pressure' });
  await eventually(async () => (await app.legend()).max).toBe(100);
  // From 75 kPa below the liner to 25 above it, no colour is drawn.
  const drawn = async () => (await drawnBands(page)).map(({ pixels }) => pixels > 100);
  await eventually(drawn).toEqual([true, true, true, false, false, false, false, true, true, true]);

  await app.addExample('flume');

  expect(await app.run()).toBe('Done');
  await page.getByLabel('Deformed').uncheck();
  await page.getByLabel('Mesh').uncheck();
  const areaFor = async (label) => {
    await app.field('Quantity').selectOption({ label });
    await app.field('Legend').getByText(label).waitFor();
    return (await drawnBands(page)).reduce((sum, { pixels }) => sum + pixels, 0);
  };
  await eventually(() => areaFor('Darcy flux x')).toBeGreaterThan(1000);
  const whole = await areaFor('Darcy flux x');

  await page.getByLabel('Flow arrows').uncheck();
  // The bed is two thirds of the depth.
  await eventually(async () => (await areaFor('Displacement x')) / whole).toBeCloseTo(2 / 3, 1);
});
