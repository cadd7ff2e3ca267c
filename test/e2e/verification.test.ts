import { expect } from 'vitest';
import { eventually, test } from './fixture.ts';

test('verification cases are found, run and cancelled', async ({ app }) => {
  await app.button('Verification').click();
  await app.field('Cases to list').selectOption('Long');
  await app.field('Tick all listed cases').check();
  await app.button('Run ticked cases').click();
  await app.field('Tally').getByText('1 running').waitFor();
  await app.button('Cancel verification').click();
  const long = (await app.table('Cases')).length;
  await eventually(() => app.field('Tally').innerText()).toMatch(new RegExp(`cases\\s+${long} cancelled$`));

  await app.field('Cases to list').selectOption('Quick');
  await app.field('Search the cases').fill('TERZAGHI');
  await app.page
    .getByRole('row')
    .filter({ has: app.field('Tick terzaghi') })
    .getByRole('button')
    .click();
  await app.button('Run this case').click();
  const checks = await app.table('Computed against reference');
  expect(new Set(checks.map((row) => row[4]))).toEqual(new Set(['Pass']));
  const [, computed, reference] = checks[0];
  expect(Number(computed) / Number(reference)).toBeCloseTo(1, 1);
  expect(await app.field('Tally').innerText()).toContain('1 passed');
});
