// The window in a user's terms.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Locator, Page } from 'playwright-core';
import type { ModelInput } from '../../core/model/schema.ts';
import { type Host, launch, ROOT } from './launch.ts';

export const readExample = (name: string): ModelInput =>
  JSON.parse(readFileSync(join(ROOT, 'assets/examples', `${name}.json`), 'utf8'));

export class Workbench {
  readonly folder: string;
  readonly errors: string[] = [];
  #host?: Host;

  constructor(folder: string) {
    this.folder = folder;
  }

  get page(): Page {
    return this.#host!.page;
  }

  get projectPath(): string {
    return join(this.folder, 'site.porewave');
  }

  async open(): Promise<void> {
    this.#host = await launch(this.projectPath, this.errors);
    await this.button('Add model').waitFor();
  }

  async close(): Promise<void> {
    await this.#host?.close();
    this.#host = undefined;
  }

  button = (name: string): Locator => this.page.getByRole('button', { name, exact: true });
  field = (name: string): Locator => this.page.getByLabel(name, { exact: true }).filter({ visible: true });
  runs = (): Locator => this.page.getByRole('list', { name: 'Runs', exact: true }).getByRole('listitem');
  tab = (name: string): Promise<void> => this.page.getByRole('tab', { name }).click();

  async addExample(name: string): Promise<void> {
    await this.button('Add model').click();
    await this.field('Examples').getByText(readExample(name).title!, { exact: true }).click();
    await this.page.getByText('Ready to run').waitFor();
  }

  async addModel(model: ModelInput): Promise<void> {
    const path = join(this.folder, 'model.json');
    writeFileSync(path, JSON.stringify(model));
    await this.button('Add model').click();
    await this.#host!.withPath(path, () => this.button('Add a model file…').click());
    await this.page.getByRole('heading', { name: model.title }).waitFor();
  }

  /** Runs the model in view, and gives the status it ends with. */
  async run(): Promise<string> {
    await this.button('Run').click();
    return this.page
      .locator('.page-head')
      .getByText(/^\s*(Done.*|Failed|Cancelled|Interrupted)\s*$/)
      .innerText();
  }

  async pick(menu: string, item: string): Promise<void> {
    await this.button(menu).click();
    await this.page.locator('.n-dropdown-option:visible').getByText(item, { exact: true }).click();
  }

  /** Types into fields by their labels. */
  async fill(values: Readonly<Record<string, string>>): Promise<void> {
    for (const [label, text] of Object.entries(values)) await this.field(label).fill(text);
  }

  /** The model in view, as the JSON tab shows it. */
  async shownJson(): Promise<ModelInput> {
    await this.tab('JSON');
    return JSON.parse(await this.field('Model as JSON').inputValue());
  }

  async choose(menu: string, item: string, path: string): Promise<void> {
    await this.button(menu).click();
    await this.#host!.withPath(path, () => this.page.getByText(item, { exact: true }).click());
  }

  async export(item: string, name: string): Promise<string> {
    const path = join(this.folder, name);
    await this.choose('Export', item, path);
    await this.page.getByText(`Saved ${path}`).waitFor();
    return path;
  }

  /** Waits for the picture that was asked for last. Until then the viewer shows the one before, or none. */
  pictureLoaded = (): Promise<void> => this.page.locator('[aria-label=Viewer][aria-busy=false]').waitFor();

  /** The numbers beside the colour bar from the top down, and the extremes printed below it. */
  async legend(): Promise<{ levels: number[]; max: number; min: number }> {
    await this.pictureLoaded();
    const legend = this.field('Legend');
    const [, max, min] = /max (\S+)\s+min (\S+)/.exec(await legend.innerText())!.map(Number);
    return { levels: (await legend.getByRole('listitem').allInnerTexts()).map(Number), max, min };
  }

  async table(name: string | RegExp): Promise<string[][]> {
    const table = this.page.getByRole('table', { name });
    await table.waitFor();
    return table.evaluate((element: HTMLTableElement) =>
      [...element.tBodies[0].rows].map((row) => [...row.cells].map((cell) => cell.innerText.trim())),
    );
  }
}
