import { expect } from 'vitest';
import { eventually, test } from './fixture.ts';
import { smallFooting } from './small-models.ts';
import { readExample } from './workbench.ts';

test('tensors, grains, boundaries, sources and motions are entered through the forms', async ({ app }) => {
  await app.addExample('column');
  await app.field('Geometry').selectOption('plane-strain');
  await app.fill({ 'Width along x': '4', 'Element size': '', 'Equal cells along x': '1' });
  await app.pick('Layer 1', 'Vary with depth');
  await app.fill({ "Young's modulus E′": '20' });

  await app.tab('Materials');
  await app.field('Directions').selectOption('table');
  await app.fill({ 'Conductivity k x z': '2e-10', 'Saturated unit weight': '18' });
  await app.pick('More', 'Compressible grains');
  await app.pick('More', 'Rayleigh damping');
  await app.fill({
    'Bulk modulus of the grains': '36',
    'Damping ratio': '0,05',
    'First frequency': '2',
    'Second frequency': '8',
  });
  await app.pick('More', 'Rename material');
  await app.field('New name').fill('marl');
  await app.field('New name').press('Enter');

  await app.tab('Stages');
  await app.button('Add stage').click();
  await app.field('Analysis').selectOption('dynamic');
  await app.pick('Add to stage', 'Boundary changes');
  await app.field('sides support').selectOption('tied');
  await app.pick('Add to stage', 'Ground motion');
  await app.field('Recorded').selectOption('within');
  await app.fill({
    Duration: '0,5',
    'Value of a factor of 1': '0.1 g',
    'Time between samples': '0.1',
    'Factors, one on each line': '0\n1\n-0,5\n0',
  });
  await app.pick('Add to stage', 'Point force');
  await app.fill({ 'Force x': '0', 'Force z, upward': '-5', 'At x': '2', 'At elevation': '-1' });
  await app.field('Applied as').first().selectOption('ricker');
  await app.fill({ 'Peak frequency': '5' });
  await app.page.getByText('Memory, about').waitFor();

  const { ground, materials, stages, probes } = await app.shownJson();
  expect(ground!.layers[0]).toMatchObject({ material: 'marl', atBottom: { E: '20 MPa' } });
  expect(probes![1].at).toEqual([0, readExample('column').probes![1].at[0]]);
  expect(materials.marl).toMatchObject({
    k: [
      ['1e-9 m/s', 0, '2e-10 m/s'],
      [0, '1e-9 m/s', 0],
      ['2e-10 m/s', 0, '1e-9 m/s'],
    ],
    grains: { bulkModulus: '36 GPa' },
    damping: { ratio: 0.05, frequencies: ['2 Hz', '8 Hz'] },
  });
  expect(stages[1]).toEqual({
    analysis: 'dynamic',
    duration: '0.5 s',
    boundaries: { sides: { support: 'tied' } },
    motion: { acceleration: '0.1 g', label: 'within', history: { dt: '0.1 s', values: [0, 1, -0.5, 0] } },
    loads: [{ force: ['0 kN', '-5 kN'], at: ['2 m', '-1 m'], history: { ricker: '5 Hz' } }],
  });
});

test('edits are undone, units switch, and models are duplicated and deleted', async ({ app }) => {
  await app.addExample('column');
  const thickness = app.field('Thickness of layer 1');
  await thickness.pressSequentially('25');
  await app.field('Geometry').selectOption('3d');
  await app.button('Undo').click();
  expect(await app.field('Geometry').inputValue()).toBe('column');
  await app.page.keyboard.press('Control+z');
  expect(await thickness.inputValue()).toBe('10');
  await app.field('Units').selectOption('us');
  expect(await thickness.inputValue()).toBe('32.8084');
  await thickness.fill('50');
  await thickness.blur();
  await app.field('Units').selectOption('si');
  expect(await thickness.inputValue()).toBe('15.24');

  await app.pick('Model', 'Duplicate');
  await app.page.getByRole('heading', { name: /\(copy\)$/ }).waitFor();
  await app.pick('Model', 'Rename');
  await app.page.locator(':focus').fill('Variant');
  await app.field('Models').getByRole('button').first().click();
  await app.pick('Model', 'Delete…');
  await app.button('Delete').click();
  await app.button('New empty model').waitFor();
  await app.close();
  await app.open();
  await eventually(() => app.field('Models').getByRole('button').allInnerTexts()).toEqual([
    expect.stringMatching(/^Variant/),
  ]);
  expect(await app.field('Thickness of layer 1').inputValue()).toBe('15.24');
});

test('a run waits its turn in the queue, where it can be cancelled', async ({ app }) => {
  const column = readExample('column');
  await app.addModel({ ...column, stages: [{ ...column.stages[0], steps: 1_000_000 }] });
  await app.button('Run').click();
  await app.button('Cancel run 1').waitFor();
  await app.addExample('column');
  const waiting = app.field('Queue').getByText('Waiting');
  for (const count of [1, 2]) {
    await app.button('Run').click();
    await eventually(() => waiting.count()).toBe(count);
  }
  await app.field('Queue').getByRole('button').last().click();
  await eventually(() => waiting.count()).toBe(1);
  await app.button('Cancel run 1').click();
  await eventually(() => app.runs().allInnerTexts()).toEqual([
    expect.stringMatching(/^Run 2\s+Done/),
    expect.stringMatching(/^Run 1\s+Cancelled/),
  ]);
});

test("Biot's constants, a head, every load on a face, an explosion and the soil beyond pass the check", async ({
  app,
}) => {
  await app.addModel(smallFooting(2));
  await app.tab('Materials');
  const clay = app.page.getByRole('region', { name: 'clay' });
  await clay.getByRole('button', { name: 'More' }).click();
  await app.page.locator('.n-dropdown-option:visible').getByText("Biot's constants").click();
  await app.fill({ 'Biot coefficient α': '0,9', 'Biot modulus': '2' });
  for (const weight of await app.field('Saturated unit weight').all()) await weight.fill('19');

  await app.tab('Boundaries');
  await app.fill({ 'bottom head': '1,5' });
  await app.field('right support').selectOption('dashpot');
  await app.field('right beyond').selectOption('sand');

  await app.tab('Stages');
  await app.button('Limit to a circle…').click();
  await app.fill({ 'Centre x': '0', 'Centre y': '0', Radius: '3' });
  await app.pick('Add to stage', 'Inflow');
  await app.fill({ Inflow: '1e-9' });
  await app.field('On boundary').last().selectOption('back');
  await app.pick('Add to stage', 'Displacement');
  await app.fill({ Displacement: '2' });
  await app.field('On boundary').last().selectOption('left');
  await app.pick('Add to stage', 'Body force');
  await app.fill({ 'Along x (N/m³)': '0', 'Along y (N/m³)': '0', 'Along z (N/m³)': '-10 * x' });
  await app.pick('Add to stage', 'Source of water');
  await app.fill({ 'Source (1/s)': '1e-12' });
  await app.button('Add stage').click();
  await app.field('Analysis').selectOption('dynamic');
  await app.pick('Add to stage', 'Explosion');
  await app.fill({ Duration: '0,01', Moment: '5', 'At x': '4', 'At y': '4', 'At elevation': '-6' });
  await app.field('Applied as').selectOption('ricker');
  await app.fill({ 'Peak frequency': '200' });
  await app.page.getByText('Memory, about').waitFor();

  const preview = app.page.getByRole('region', { name: 'Preview' });
  await app.button('Turn left').click();
  await preview.getByText('right and back in view').waitFor();

  const { materials, boundaries, stages } = await app.shownJson();
  expect(materials.clay.biot).toEqual({ alpha: 0.9, modulus: '2 GPa' });
  expect(boundaries).toMatchObject({ bottom: { head: '1.5 m' }, right: { support: 'dashpot', beyond: 'sand' } });
  expect(stages.flatMap(({ loads }) => loads)).toMatchObject([
    { circle: { centre: ['0 m', '0 m'], radius: '3 m' } },
    { on: 'back', inflow: '1e-9 m/s' },
    { on: 'left', displacement: '2 mm' },
    { bodyForce: ['0', '0', '-10 * x'] },
    { source: '1e-12' },
    { explosion: '5 kN.m', at: ['4 m', '4 m', '-6 m'], history: { ricker: '200 Hz' } },
  ]);
});
