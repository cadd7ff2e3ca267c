import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { eventually, test } from './fixture.ts';
import { areaOf, boxOfColour, drawnBands } from './pixels.ts';

const [FILL_COLOUR, DAYS] = [[200, 121, 60], 60];

/** 40 kPa on 4 m of clay with M = 2 MPa, by Terzaghi's series and Hansbo's ideal drains, joined by Carrillo's rule. */
function settlementAfter(days: number): number {
  const cvt = ((2e-9 * 2e6) / 9810) * days * 86400;
  const roots = Array.from({ length: 200 }, (_, i) => (Math.PI / 2) * (2 * i + 1));
  const vertical = roots.reduce((sum, m) => sum + (2 / m ** 2) * Math.exp((-m * m * cvt) / 4 ** 2), 0);
  const reach = 1.05 * 3;
  const radial = Math.exp((-8 * cvt) / reach ** 2 / (Math.log(reach / 0.066) - 0.75));
  return 80 * (1 - vertical * radial);
}

test('a new embankment goes from an empty project to its PDF through the forms alone', async ({ app }) => {
  const { page } = app;
  await app.pick('Project', 'Title block…');
  await app.fill({ 'Job number': 'J-2041', Client: 'Harbour board' });
  await app.button('Save').click();

  await app.button('New empty model').click();
  await app.fill({ Title: 'Approach embankment', 'Width along x': '45', 'Equal cells along x': '15' });
  await app.button('Paste a table…').click();
  await app
    .field('Pasted layers')
    .fill(
      'material\tthickness (m)\tcells\tE (MPa)\tnu\tk (m/s)\tporosity\tunit weight (kN/m3)\nclay\t4\t20\t2\t0\t2e-9\t0,5\t17',
    );
  await app.button('Replace the layers').click();
  // 0.848 H² / cv.
  expect((await app.table('Layers'))[0][3]).toBe('385 d');

  await app.tab('Stages');
  await app.fill({ Duration: String(DAYS) });
  await app.pick('Add to stage', 'Embankment');
  await app.fill({ Height: '2,0', 'Unit weight of fill': '20', 'Full crest width': '52', 'Slope, run over rise': '2' });
  await app.pick('Add to stage', 'Vertical drains');
  await app.fill({ Spacing: '3', 'Equivalent diameter': '66', 'Depth of drains': '4' });
  await app.tab('Probes and output');
  await app.button('Add probe').click();
  await app.fill({ 'Name of probe 1': 'centre' });
  await page.getByText('Memory, about').waitFor();
  expect(await app.field('Model check').innerText()).toMatch(/300 quad8.*Initial imbalance\s+none/s);

  // The toe is at 30 m of the 45, and the fill is half as high as the clay is deep.
  const drawing = app.field('Drawing of the model');
  const [fill, ground] = [await boxOfColour(drawing, FILL_COLOUR), (await drawing.locator('.layer').boundingBox())!];
  expect(fill.width / ground.width).toBeCloseTo(30 / 45, 1);
  expect(fill.height / ground.height).toBeCloseTo(2 / 4, 1);

  // 16 upright lines and 21 level ones.
  expect((await drawing.locator('.mesh').getAttribute('d'))!.match(/M/g)).toHaveLength(37);

  expect((await app.run()).trim()).toBe('Done');
  // Its lines would cover most of so thin a layer.
  await page.getByLabel('Mesh', { exact: true }).uncheck();
  await eventually(async () => areaOf(await drawnBands(page))).toBeGreaterThan(5000);
  await app.tab('Probes');
  const [time, settlement] = (await app.table(/^Settlement/)).at(-1)!.map(Number);
  expect(time).toBe(DAYS);
  // The crest is wide enough for its centre to settle as a column does.
  expect(Math.abs(settlement / settlementAfter(DAYS) - 1)).toBeLessThan(0.005);

  expect(readFileSync(await app.export('Report as PDF…', 'report.pdf'), 'latin1')).toMatch(
    /^%PDF-.*Approach embankment/s,
  );
  expect(readFileSync(await app.export('Report as HTML…', 'report.html'), 'utf8')).toMatch(/J-2041.*Harbour board/s);

  expect(await app.runs().innerText()).not.toContain('Model changed');
  await app.button('Edit model').click();
  await app.tab('Stages');
  await app.button('Add stage').click();
  await app.fill({ Duration: String(DAYS) });
  await app.runs().getByText('Model changed').waitFor();
  await app.button('Continue run 1').click();
  await app
    .runs()
    .filter({ hasText: /Run 2\s*Done.*after run 1/s })
    .waitFor();
  await app.tab('Probes');
  await eventually(
    async () => Number((await app.table(/^Settlement/)).at(-1)![1]) / settlementAfter(2 * DAYS),
  ).toBeCloseTo(1, 2);
});
