// What a user can take out of a chart.
import { readFileSync } from 'node:fs';
import type { Locator } from 'playwright-core';
import type { Workbench } from './workbench.ts';

export const card = (app: Workbench, name: string): Locator =>
  app.page.getByRole('region', { name, exact: true }).filter({ visible: true });

/** Presses Copy, and pastes into a text box as into a spreadsheet. */
export async function copiedTable(app: Workbench, name: string): Promise<{ heads: string[]; rows: number[][] }> {
  await card(app, name).getByRole('button', { name: 'Copy' }).click();
  const box = await app.page.evaluateHandle(() => document.body.appendChild(document.createElement('textarea')));
  await box.press('ControlOrMeta+V');
  const text = await box.inputValue();
  await box.evaluate((element) => element.remove());
  await app.page.getByRole('button', { name: 'Dismiss' }).last().click();
  const [heads, ...rows] = text
    .split('\n\n')[0]
    .split('\n')
    .map((line) => line.split('\t'));
  return { heads, rows: rows.map((cells) => cells.map(parseFloat)) };
}

export async function savedChart(app: Workbench, name: string, format: 'PNG' | 'SVG'): Promise<Buffer> {
  const download = app.page.waitForEvent('download');
  await card(app, name).getByRole('button', { name: format }).click();
  return readFileSync(await (await download).path());
}
