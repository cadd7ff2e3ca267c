import { copyFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { copiedTable } from './charts.ts';
import { eventually, test } from './fixture.ts';
import { drawnCurves } from './pixels.ts';
import { gap, terzaghi } from './terzaghi.ts';
import { readExample } from './workbench.ts';

test('the modulus is swept, and mesh and steps are refined', async ({ app }) => {
  const moduli = [5, 20, 40];
  await app.addModel(readExample('column'));
  await app.run();
  await app.tab('Studies');
  await app.field('Parameter 1').selectOption({ label: 'materials.clay.E = 10 MPa' });
  await app.field('Values of parameter 1').fill('5; soft');
  await app.button('Start study').click();
  await app.page.getByText('"soft" is not a number').waitFor();
  await app.field('Values of parameter 1').fill(moduli.join('; '));
  await app.button('Start study').click();
  await app.field('Probe').selectOption('surface');
  await eventually(async () => (await drawnCurves(app.page)).length).toBe(3);
  const exact = moduli.map((modulus) => terzaghi(modulus, 1200).settlement);
  const drops = (await drawnCurves(app.page)).map((points) => points.at(-1)![1] - points[0][1]);
  for (const [i, drop] of drops.entries()) expect(gap(drop / drops[0], exact[i] / exact[0])).toBeLessThan(0.01);
  const { rows } = await copiedTable(app, 'At the probes');
  expect(gap(rows.findLast((row) => row[0] === 1200)![1], exact[0])).toBeLessThan(0.003);

  await app.button('Compare these runs').click();
  await eventually(() => app.table('Differences in input')).toContainEqual([
    'materials.clay.E',
    '5 MPa',
    '20 MPa',
    '40 MPa',
  ]);

  await app.runs().getByText('Run 1').click();
  await app.tab('Studies');
  await app.field('Kind of study').selectOption('refine');
  await app.button('Start study').click();
  const settlement = (await app.table('Extrapolation')).find(([at]) => /^Settlement\s+surface/.test(at))!;
  expect(gap(settlement[4], terzaghi(10, 1200).settlement)).toBeLessThan(2e-4);

  const copy = join(app.folder, 'copy.porewave');
  copyFileSync(app.projectPath, copy);
  await app.button('Delete…').click();
  await app.button('Delete').click();
  await eventually(() => app.runs().count()).toBe(6);
  await app.choose('Project', 'Merge runs from a project…', copy);
  await app.page.getByText('Runs added: 1. Already here: 6.').waitFor();
  expect(await app.runs().first().innerText()).toMatch(/^Run 8\s+Done/);
});

test('a file of readings is forecast and fitted', async ({ app }) => {
  // The ground is softer and more permeable than the model says, and settles 125 mm in the end.
  const days = Array.from({ length: 12 }, (_, i) => 60 * (i + 1));
  const lines = days.map((day) => `${day},${terzaghi(8, day, 2e-9).settlement.toFixed(2)}`);
  const path = join(app.folder, 'plate.csv');
  writeFileSync(path, ['time (d),settlement (mm)', ...lines].join('\n'));
  await app.addModel(readExample('column'));
  await app.run();
  await app.tab('Readings');
  await app.field('Path of the CSV file').fill(path);
  await app.button('Add readings').click();
  await app.field('Constant load from').fill('240');
  await eventually(async () => gap((await app.table('Forecast')).at(0)?.[1] ?? '', 125)).toBeLessThan(0.005);

  await app.page.getByLabel('materials.clay.E').check();
  await app.page.getByLabel('materials.clay.k').check();
  await app.button('Fit').click();
  const [modulus, conductivity] = await app.table('Fitted parameters');
  expect(gap(modulus[1], 8)).toBeLessThan(0.005);
  expect(gap(conductivity[1], 2e-9)).toBeLessThan(0.005);

  await app.page.getByRole('button', { name: /^surface, run 2/ }).waitFor();
  const [first, fitted] = await drawnCurves(app.page);
  const [y0, y1] = [first[0][1], first.at(-1)![1]];
  expect(
    gap((fitted.at(-1)![1] - y0) / (y1 - y0), terzaghi(8, 1200, 2e-9).settlement / terzaghi(10, 1200).settlement),
  ).toBeLessThan(0.01);
});
