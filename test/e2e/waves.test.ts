import { expect } from 'vitest';
import type { ModelInput } from '../../core/model/schema.ts';
import { card, copiedTable } from './charts.ts';
import { eventually, test } from './fixture.ts';
import { drawnBands } from './pixels.ts';
import { gap } from './terzaghi.ts';

/** A shear pulse of 10 mm/s enters 40 m of ground at 0.15 s, and rises at 200 m/s. */
const PULSE: ModelInput = {
  format: 1,
  title: 'Rising pulse',
  geometry: '3d',
  ground: { width: 8, length: 8, divisions: [1, 1], layers: [{ material: 'sand', thickness: 40, divisions: 40 }] },
  materials: { sand: { Vs: '200 m/s', nu: 0.3, k: '1e-6 m/s', porosity: 0.375, grainDensity: 2600 } },
  boundaries: { sides: { support: 'tied' }, bottom: { support: 'dashpot' }, top: { flow: 'sealed' } },
  stages: [
    {
      analysis: 'dynamic',
      duration: '0.5 s',
      steps: 500,
      motion: { velocity: '10 mm/s', label: 'upward', history: { ricker: '10 Hz', delay: '0.15 s' } },
    },
  ],
  probes: [{ name: 'surface', at: [0, 0, 0] }],
  output: { times: [0.2, 0.25, 0.3, 0.35] },
};

test('a wave run is played, sectioned, read along a line and recorded', async ({ app }) => {
  const { page } = app;
  await app.addModel(PULSE);
  expect(await app.run()).toMatch(/^Done/);
  await app.field('Quantity').selectOption({ label: 'Velocity x' });
  await app.field('Output time').press('Home');
  await app.pictureLoaded();
  await page.getByText('t = 0.2 s').waitFor();
  await app.button('Play').click();
  await page.getByText('t = 0.35 s').waitFor();
  expect(gap((await app.legend()).max, 20)).toBeLessThan(0.02);
  await app.button('Play').waitFor();
  await page.getByLabel('Deformed').uncheck();
  await app.button('Top').click();
  await app.field('Output time').press('Home');
  await page.getByText('t = 0.2 s').waitFor();
  await eventually(async () => (await drawnBands(page)).filter(({ pixels }) => pixels > 1000).length).toBe(1);
  await app.button('Front').click();
  await page.locator('canvas').press('Enter');
  await app.field('Output time').press('ArrowRight');
  await eventually(async () => gap(await app.field('Picked value').innerText(), 10)).toBeLessThan(0.02);

  // The crest is 20 m down at this time, and a section across it is at its peak all over.
  await app.field('Section').selectOption({ label: 'Section at z =' });
  await page.getByText('On the cut').waitFor();
  const level = await app.legend();
  expect(Math.max(gap(level.min, 10), gap(level.max, 10))).toBeLessThan(0.02);
  await app.field('Section').selectOption({ label: 'Section at y =' });
  await eventually(async () => gap((await app.legend()).min, -20 * Math.exp(-1.5))).toBeLessThan(0.02);
  await app.button('Fit view').click();

  // A Ricker pulse of 10 Hz is at half its peak 14.09 ms, or 2.82 m, from its crest. From above, the upper sheet is in front.
  await app.field('Section').selectOption('level');
  await app.field('Value of the iso-surface').fill('5');
  await eventually(async () => (await app.legend()).min).toBe(5);
  await app.button('Top').click();
  await page.locator('canvas').press('Enter');
  expect(Number(/z = (\S+)/.exec(await app.field('Picked value').innerText())![1])).toBeCloseTo(-17.18, 1);

  await app.tab('Profiles');
  await app.fill({ 'From x': '3', 'From y': '5', 'To x': '3', 'To y': '5' });
  await page.getByText('From 3, 5, 0 m to 3, 5, -40 m').waitFor();
  const { rows } = await copiedTable(app, 'Along a line');
  const crests = [0, 2, 4].map((column) => rows.reduce((a, b) => (b[column] > a[column] ? b : a))[column + 1]);
  for (const [i, z] of [-30, -20, -10].entries()) expect(Math.abs(crests[i] - z)).toBeLessThan(0.5);

  await app.tab('Waves');
  const [time, peak] = (await copiedTable(app, 'Seismogram')).rows.reduce((a, b) => (b[1] > a[1] ? b : a));
  expect(time).toBeCloseTo(0.35, 2);
  expect(gap(peak, 20)).toBeLessThan(0.02);
  await card(app, 'Particle motion').getByText('Velocity z (mm/s)').waitFor();
  await app.field('Frequency range').selectOption('sliding');
  expect((await copiedTable(app, 'Biot-Christoffel speeds')).heads).toHaveLength(5);
  await app.field('Frequency range').selectOption('locked');
  for (const [, , fast, slow] of (await copiedTable(app, 'Biot-Christoffel speeds')).rows) {
    expect([fast, slow]).toEqual([expect.closeTo(200), expect.closeTo(200)]);
  }

  // The free surface doubles the pulse. The oscillator of the shortest period follows the ground.
  const [peakFrequency, amplitude] = [10, 0.02];
  const { rows: response } = await copiedTable(app, 'Spectrum');
  const phase = Math.sqrt((3 - Math.sqrt(6)) / 2);
  const steepest = 2 * Math.PI * peakFrequency * phase * (3 - 2 * phase ** 2) * Math.exp(-(phase ** 2));
  expect(gap(response[0][1], amplitude * steepest)).toBeLessThan(0.02);
  await app.field('Kind of spectrum').selectOption('fourier');
  const { rows: fourier } = await copiedTable(app, 'Spectrum');
  for (const [frequency, computed] of fourier.filter(([frequency]) => frequency > 4 && frequency < 15)) {
    const ratio = frequency / peakFrequency;
    expect(gap(computed, 4 * Math.sqrt(Math.PI) * amplitude * ratio ** 3 * Math.exp(-(ratio ** 2)))).toBeLessThan(0.02);
  }
  expect(await app.field('Shear-wave splitting').innerText()).toContain('none found');

  // These grains carry shear waves upward at 47.073 and 46.429 m/s, the faster moving at −45°.
  await app.addExample('splitting-column');
  await app.run();
  await app.tab('Waves');
  const [, direction, delay] = /at (\S+)° .* (\S+) ms later/.exec(await app.field('Shear-wave splitting').innerText())!;
  expect(Math.abs(Number(direction) + 45)).toBeLessThanOrEqual(2);
  expect(gap(delay, 40_000 * (1 / 46.429 - 1 / 47.073))).toBeLessThan(0.02);
});
