import { readdirSync, readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { eventually, test } from './fixture.ts';
import { areaOf, bottomOf, drawnBands, drawnCurves, topOf } from './pixels.ts';
import { gap, terzaghi } from './terzaghi.ts';
import type { Workbench } from './workbench.ts';

async function probesAt(app: Workbench, quantity: string, days: string): Promise<string[]> {
  await app.tab('Probes');
  await app.field('Quantity').selectOption({ label: quantity });
  return (await app.table(new RegExp(`^${quantity}`))).find(([time]) => time === days)!.slice(1);
}

async function checkContours(app: Workbench): Promise<void> {
  const { page } = app;
  const exact = terzaghi(10, 231.48);
  await eventually(async () => gap((await app.legend()).max, terzaghi(10, 1200).settlement)).toBeLessThan(0.003);

  await app.field('Output time').press('Home');
  await app.pictureLoaded();
  while ((await page.getByTestId('frame-time').innerText()) !== 't = 231.48 d') {
    await app.field('Output time').press('ArrowRight');
    await app.pictureLoaded();
  }
  expect(gap((await app.legend()).max, 50.41)).toBeLessThan(0.003);

  await app.field('Quantity').selectOption({ label: 'Excess pore pressure' });
  await app.field('Legend').getByText('(kPa)').waitFor();
  const { levels, max } = await app.legend();
  expect(gap(max, 77.23)).toBeLessThan(0.003);
  expect(levels).toEqual([80, 70, 60, 50, 40, 30, 20, 10, 0]);

  // Each band must start at the depth where the closed form has the band's lower value.
  await page.getByLabel('Mesh').uncheck();
  await page.getByLabel('Deformed').uncheck();
  await eventually(async () => {
    const bands = await drawnBands(page);
    const depthOf = (row: number): number => (10 * (row - topOf(bands))) / (bottomOf(bands) - topOf(bands));
    return Math.max(...bands.map(({ top }, i) => Math.abs(exact.pressure(depthOf(top)) - levels[i + 1])));
  }).toBeLessThan(1);

  // Twenty times 50.41 mm is a tenth of the layer.
  const undeformed = await drawnBands(page);
  expect(areaOf(undeformed)).toBeGreaterThan(20_000);
  await page.getByLabel('Deformed').check();
  await app.field('Scale of displacements').fill('20');
  await page.getByText('Displacements drawn × 20').waitFor();
  await eventually(
    async () => (topOf(await drawnBands(page)) - topOf(undeformed)) / (bottomOf(undeformed) - topOf(undeformed)),
  ).toBeCloseTo(0.1008, 2);

  await app.field('Colour range').selectOption({ label: 'Range: whole run' });
  await eventually(async () => (await app.legend()).levels[0]).toBe(100);
  await app.button('Play').click();
  await eventually(() => page.getByTestId('frame-time').innerText()).toBe('t = 1200 d');
}

test('an example is run, changed, compared, exported and found again', async ({ app }) => {
  await app.addExample('column');
  expect(await app.run()).toMatch(/^Done/);
  await checkContours(app);
  expect(gap((await probesAt(app, 'Excess pore pressure', '231.48'))[1], 77.23)).toBeLessThan(0.003);
  expect(gap((await probesAt(app, 'Settlement', '231.48'))[0], 50.41)).toBeLessThan(0.003);
  // Settlement is drawn downward, and the surface ends lower on the screen than the fixed base.
  await eventually(async () => {
    const [surface, base] = await drawnCurves(app.page);
    return surface?.at(-1)![1] - base?.at(-1)![1];
  }).toBeGreaterThan(300);

  await app.button('Edit model').click();
  await app.tab('Method');
  await app.page.locator('input[value=fixed-stress]').check();
  await app.tab('Materials');
  // Run is pressed straight after typing, with no time for the edit to have been saved.
  await app.field("Young's modulus E′").fill('5');
  expect(await app.run()).toMatch(/^Done/);
  const softer = terzaghi(5, 231.48);
  expect(gap((await probesAt(app, 'Settlement', '231.48'))[0], softer.settlement)).toBeLessThan(0.003);

  await app.button('Compare').click();
  expect(await app.table('Differences in input')).toEqual([
    ['materials.clay.E', '10 MPa', '5 MPa'],
    ['method.scheme', 'not set', 'fixed-stress'],
  ]);
  await eventually(async () => (await drawnCurves(app.page)).length).toBe(4);
  const [first, , second] = (await drawnCurves(app.page)).map((points) => points.at(-1)![1] - points[0][1]);
  expect(gap(second / first, terzaghi(5, 1200).settlement / terzaghi(10, 1200).settlement)).toBeLessThan(0.01);
  const comparison = readFileSync(await app.export('Report as HTML…', 'comparison.html'), 'utf8');
  expect(comparison).toContain('5 MPa');
  expect(comparison).toContain('10 MPa');

  await app.runs().getByText('Run 1').click();
  const series = readdirSync(await app.export('VTK series…', 'series'), { recursive: true }).map(String);
  expect(series.filter((name) => name.endsWith('.pvd'))).toHaveLength(1);
  expect(series.filter((name) => name.endsWith('.vtu'))).toHaveLength(4);
  expect(readFileSync(await app.export('Report as PDF…', 'report.pdf'), 'latin1')).toMatch(/^%PDF-/);

  await app.close();
  await app.open();
  expect(await app.runs().allInnerTexts()).toEqual([
    expect.stringMatching(/^Run 2\s+Done.*fixed-stress/s),
    expect.stringMatching(/^Run 1\s+Done.*monolithic/s),
  ]);
  await app.tab('Materials');
  expect(await app.field("Young's modulus E′").inputValue()).toBe('5');
  await app.runs().getByText('Run 1').click();
  expect(gap((await probesAt(app, 'Settlement', '231.48'))[0], 50.41)).toBeLessThan(0.003);
});
