import { expect } from 'vitest';
import { Project } from '../../src-main/store/project.ts';
import { AGS, gmsh, PATCH } from '../core/formats/written.ts';
import { eventually, test } from './fixture.ts';
import type { Workbench } from './workbench.ts';

async function choose(app: Workbench, button: string, name: string, text: string): Promise<void> {
  const dialog = app.page.waitForEvent('filechooser');
  await app.button(button).click();
  await (await dialog).setFiles({ name, mimeType: 'text/plain', buffer: Buffer.from(text) });
}

function drop(app: Workbench, name: string, text: string): Promise<void> {
  return app.page.evaluate(
    ([own, content]) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([content], own));
      document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
    },
    [name, text],
  );
}

test('a borehole, a mesh, a grid of values, a history and readings are brought in, previewed and solved with', async ({
  app,
}) => {
  await app.field('Examples').getByRole('listitem').filter({ hasText: 'Two galleries' }).locator('path').waitFor();
  await drop(app, 'site.ags', AGS);
  await app.field('Increment for 2 clay').selectOption({ label: 'mv 0.3, cv 1: 100 to 200 kPa at 3.05 m' });
  await app.button('Start a model').click();
  await app.page.getByText('Ready to run').waitFor();
  expect(await app.field('Description').inputValue()).toMatch(/\n2 clay: /);

  await choose(app, 'Bring in a file…', 'patch.msh', gmsh(PATCH));
  await app.page.getByRole('dialog').getByText('6 nodes; 1 quad4, 2 tri3').waitFor();
  await app.button('Use in this model').click();
  await app.field('Geometry').selectOption('plane-strain');
  await app.field('Material of 1').selectOption('2 clay');
  await app.field('Material of all other cells').selectOption('2 clay');

  await app.tab('Boundaries');
  await app.field('Name of a new boundary').fill('base');
  await app.button('Add boundary').click();
  await app.fill({ 'To elevation': '-0.5' });
  await app.page.getByRole('checkbox', { name: 'left' }).check();
  await app.field('base support').selectOption('fixed');
  await app.field('sides support').selectOption('roller');
  await app.field('top flow').selectOption('drained');

  await drop(app, 'mv.txt', '0.4\n0.4\n');
  await app.field('Use it as').selectOption({ label: '2 clay, cell by cell: Compressibility mv' });
  await app.button('Use').click();
  await app.fill({ 'Unit of its values': 'm2/MN', 'Cells along x': '2', 'Cells along elevation': '1' });
  await app.page.getByRole('img', { name: 'The values on their grid' }).waitFor();

  await app.tab('Stages');
  await app.field('Applied as').selectOption('file');
  await choose(app, 'Choose: Record or table', 'fill.csv', 'Date;Share\n01/02/2024;0\n01/03/2024;0,5');
  await app.field('Order of dates').selectOption('dmy');
  await app.page.getByText('2 values over 29 d, from 0 to 0.5').waitFor();
  await app.page.getByText('Ready to run').waitFor();
  expect(await app.run()).toMatch('Done');

  await drop(app, 'plate.csv', 'Time (d),Settlement (mm)\n0,0\n20,8\n40,12\n60,14\n80,15');
  await app.button('Use as readings').click();
  await app.button('Add readings').click();
  await eventually(() => app.field('Set of readings').innerText()).toMatch('plate.csv');

  const project = new Project(app.projectPath);
  const { displacement } = project.frame(1, project.run(1).frameTimes.length - 1).fields;
  expect(Object.keys(project.runInput(1).files!)).toEqual(['patch.msh', 'mv.txt', 'fill.csv']);
  project.close();
  // Half of 100 kPa on 1 m with mv = 0.4 m²/MN.
  expect(Math.min(...displacement!.values)).toBeCloseTo(-0.02, 5);
});
