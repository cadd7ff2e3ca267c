import { expect } from 'vitest';
import { openDatabase } from '../../src-main/store/database.ts';
import { resumeTimeOf } from '../../src-main/store/resuming.ts';
import { eventually, test } from './fixture.ts';
import { areaOf, drawnBands, drawnCurves } from './pixels.ts';
import { smallFooting } from './small-models.ts';
import { readExample } from './workbench.ts';

test('a run that does not converge is marked as failed and says why', async ({ app }) => {
  const scheme = { id: 'fixed-stress', maxIterations: 1, tolerance: 1e-12 };
  await app.addModel({ ...smallFooting(), method: { scheme } });
  expect(await app.run()).toBe('Failed');
  expect(await app.page.getByRole('alert').innerText()).toMatch(/Run 1 failed.*incomplete.*converge/s);
  for (const tab of ['Probes', 'Balance', 'Details']) {
    await app.tab(tab);
    expect(await app.page.locator('body').innerText()).not.toMatch(/NaN|undefined|Infinity/);
  }
});

test('a long run shows progress, is marked if it is cancelled or the application closes, and resumes', async ({
  app,
}) => {
  const model = smallFooting();
  await app.addModel({ ...model, stages: [{ ...model.stages[0], steps: 1_000_000 }] });
  await app.button('Run').click();
  await app.page.getByText(/still solving\..*t = /).waitFor();
  const livePoints = async (): Promise<number> => (await drawnCurves(app.page))[0]?.length ?? 0;
  await eventually(livePoints).toBeGreaterThan(1);
  // The curve runs ahead of the stored state, and its first two points are both at the start.
  const db = openDatabase(app.projectPath, false);
  await eventually(async () => resumeTimeOf(db, 1)).toBeGreaterThan(0);
  db.close();
  await app.button('Cancel run 1').click();
  expect(await app.page.getByRole('alert').innerText()).toContain('Run 1 was cancelled');
  expect(await app.runs().innerText()).toContain('Cancelled');

  await app.button('Edit model').click();
  await app.page.keyboard.press('Control+Enter');
  await app.button('Cancel run 2').waitFor();
  await app.close();
  await app.open();
  expect(await app.runs().first().innerText()).toMatch(/^Run 2\s+(Cancelled|Interrupted)/);

  await app.runs().last().click();
  await app.page.getByRole('button', { name: /^Resume from \d/ }).click();
  await app.page.getByText(/Run 1 is still solving\..*t = /).waitFor();
  await eventually(livePoints).toBeGreaterThan(1);
  expect(await app.runs().count()).toBe(2);
});

test('a 3D run is drawn, turned by keyboard and fitted again', async ({ app }) => {
  await app.addModel(smallFooting());
  expect(await app.run()).toMatch(/^Done/);
  await app.page.getByText('16 m wide × 16 m long × 14 m deep').waitFor();
  await app.page.getByLabel('Deformed').uncheck();
  const area = async (): Promise<number> => areaOf(await drawnBands(app.page));
  await eventually(area).toBeGreaterThan(20_000);
  const fitted = await area();
  // Only the top face has the legend's exact colours, and it grows as the view rises.
  for (let i = 0; i < 4; i++) await app.page.locator('canvas').press('ArrowDown');
  await eventually(area).toBeGreaterThan(1.5 * fitted);
  await app.button('Fit view').click();
  await eventually(area).toBe(fitted);

  const { max } = await app.legend();
  await app.tab('Probes');
  const centre = Number((await app.table(/^Settlement/)).at(-1)![1]);
  expect(max / centre).toBeCloseTo(1, 2);
});

test("a user's text is never read as markup", async ({ app }) => {
  const name = '<b>Süd</b> {a|b}';
  await app.addModel({ ...readExample('column'), title: name, probes: [{ name, at: [0] }] });
  await app.run();
  await app.tab('Probes');
  const chart = app.field('Settlement against time');
  await chart.locator('path').first().waitFor({ state: 'attached' });
  await chart.hover();
  await eventually(() => chart.innerText()).toContain(`${name}: `);
  expect(await app.page.locator('b').count()).toBe(0);
});
