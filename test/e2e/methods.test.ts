import { readdirSync, readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { copiedTable } from './charts.ts';
import { eventually, test } from './fixture.ts';
import { drawnBands } from './pixels.ts';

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
  const cells = (await copiedTable(app, 'Solver')).rows.map((row) => Number(row.at(-1)));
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
