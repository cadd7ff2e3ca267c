import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { eventually, test } from './fixture.ts';
import { readExample, type Workbench } from './workbench.ts';

/** The text that the field's label points to: its unit and its faults. */
const besideField = (app: Workbench, name: string): Promise<string> =>
  app.field(name).evaluate((input) => input.ariaDescribedByElements!.map((note) => note.textContent).join(' '));

test('bad input is named beside its field, blocks the run and is not lost', async ({ app }) => {
  await app.addExample('column');
  await app.tab('Materials');
  await app.field("Poisson's ratio ν′").fill('0.5');
  await eventually(() => besideField(app, "Poisson's ratio ν′")).toContain('below 0.5');
  expect(await app.button('Run').isDisabled()).toBe(true);
  await app.field("Poisson's ratio ν′").fill('0.3');

  await app.tab('Probes and output');
  await app.field('Elevation of probe 2').fill('-11');
  await eventually(() => app.page.getByRole('region', { name: 'Probes' }).innerText()).toMatch(/outside/);

  await app.tab('Materials');
  await app.field("Young's modulus E′").fill('8 m/s');
  await eventually(() => besideField(app, "Young's modulus E′")).toContain('wrong unit');
  await app.page.getByText('Saved', { exact: true }).waitFor();
  await app.close();
  await app.open();
  await app.field('Model check').getByText('Materials › clay › E').click();
  await eventually(() => app.page.locator(':focus').inputValue()).toBe('8 m/s');
});

test('the forms and the JSON stay in step', async ({ app }) => {
  const column = readExample('column');
  const grains = { bulkModulus: '30 GPa' };
  await app.addModel({ ...column, materials: { clay: { ...column.materials.clay, E: 2e7, grains } } });
  await app.tab('Materials');
  expect(await app.field("Young's modulus E′").inputValue()).toBe('20');
  expect(await app.field('Bulk modulus of the grains').inputValue()).toBe('30');
  await app.field('Drained stiffness given by').selectOption('oedometer');
  await app.field('Compressibility mv').pressSequentially('0.25');
  await app.field('Conductivity k').fill('2e-7 cm/s');
  expect((await app.shownJson()).materials.clay).toEqual({
    mv: '0.25 m2/MN',
    nu: 0,
    k: '2e-7 cm/s',
    porosity: 0.5,
    grains,
  });

  await app.field('Model as JSON').fill('{ "format": 1,');
  await app.page.getByText('The JSON cannot be read').waitFor();
  expect(await app.button('Run').isDisabled()).toBe(true);
  await app
    .field('Model as JSON')
    .fill(JSON.stringify({ ...column, titel: 'x', stages: 3, ground: { layers: [null] } }));
  await eventually(() => app.field('Model check').innerText()).toMatch(/titel.*title/s);
  await app.field('Model as JSON').fill(JSON.stringify(column));
  await app.tab('Materials');
  expect(await app.field("Young's modulus E′").inputValue()).toBe('10');
});

test('a file is replaced only when confirmed, and projects keep their own models', async ({ app }) => {
  await app.addExample('column');
  await app.run();
  const path = join(app.folder, 'probes.csv');
  writeFileSync(path, 'kept');
  await app.choose('Export', 'Probes as CSV…', path);
  await app.button('Replace').waitFor();
  expect(readFileSync(path, 'utf8')).toBe('kept');
  // The browser logs every refused request.
  expect(app.errors.splice(0).filter((error) => !error.includes('409'))).toEqual([]);
  await app.button('Replace').click();
  await app.page.getByText(`Saved ${path}`).waitFor();
  expect(readFileSync(path, 'utf8')).toContain('surface');

  await app.choose('Project', 'New project…', join(app.folder, 'other.porewave'));
  await app.page.getByText('No models yet.').waitFor();
  await eventually(() => app.runs().count()).toBe(0);
  await app.button('Project').click();
  await app.page.getByText(/site\.porewave$/).click();
  await app.page.getByText('Ready to run').waitFor();
  expect(await app.runs().count()).toBe(1);
});
