import type { Locator, Page } from 'playwright-core';

/** The pixels that have exactly the colour of one band of the legend. */
export interface Band {
  readonly pixels: number;
  /** Their first and last rows, from the top of the picture. */
  readonly top: number;
  readonly bottom: number;
}

/** What is on screen in the viewer, by band of the legend from the highest value down. */
export async function drawnBands(page: Page): Promise<Band[]> {
  const picture = await page.locator('canvas').screenshot();
  const colours = await page
    .locator('figure .bands span')
    .evaluateAll((bands) => bands.map((band) => getComputedStyle(band).backgroundColor.match(/\d+/g)!.map(Number)));
  return page.evaluate(
    async ([base64, colours]) => {
      const image = await createImageBitmap(new Blob([Uint8Array.from(atob(base64), (c) => c.charCodeAt(0))]));
      const context = new OffscreenCanvas(image.width, image.height).getContext('2d')!;
      context.drawImage(image, 0, 0);
      const { data } = context.getImageData(0, 0, image.width, image.height);
      return colours.map(([r, g, b]) => {
        const band = { pixels: 0, top: image.height, bottom: -1 };
        for (let i = 0; i < data.length; i += 4) {
          if (Math.abs(data[i] - r) + Math.abs(data[i + 1] - g) + Math.abs(data[i + 2] - b) > 2) continue;
          band.pixels++;
          band.bottom = Math.floor(i / 4 / image.width);
          band.top = Math.min(band.top, band.bottom);
        }
        return band;
      });
    },
    [picture.toString('base64'), colours] as const,
  );
}

export const topOf = (bands: readonly Band[]): number => Math.min(...bands.map(({ top }) => top));
export const bottomOf = (bands: readonly Band[]): number => Math.max(...bands.map(({ bottom }) => bottom));
export const areaOf = (bands: readonly Band[]): number => bands.reduce((sum, { pixels }) => sum + pixels, 0);

/** The points of each curve of the chart in view, in pixels. */
export function drawnCurves(page: Page): Promise<number[][][]> {
  return page
    .locator('[aria-label$="against time"]:visible path[fill="none"][stroke-linejoin="bevel"]')
    .evaluateAll((paths) =>
      paths.map((path) =>
        path
          .getAttribute('d')!
          .slice(1)
          .split('L')
          .map((point) => point.split(' ').map(Number)),
      ),
    );
}

/** The size of the box around the pixels of exactly this colour in an element. */
export async function boxOfColour(
  element: Locator,
  colour: readonly number[],
): Promise<{ width: number; height: number }> {
  return element.page().evaluate(
    async ([base64, colour]) => {
      const image = await createImageBitmap(new Blob([Uint8Array.from(atob(base64), (c) => c.charCodeAt(0))]));
      const context = new OffscreenCanvas(image.width, image.height).getContext('2d')!;
      context.drawImage(image, 0, 0);
      const { data } = context.getImageData(0, 0, image.width, image.height);
      const [columns, rows] = [new Set<number>(), new Set<number>()];
      for (let i = 0; i < data.length / 4; i++) {
        if (colour.some((value, channel) => data[4 * i + channel] !== value)) continue;
        columns.add(i % image.width);
        rows.add(Math.floor(i / image.width));
      }
      return { width: columns.size, height: rows.size };
    },
    [(await element.screenshot()).toString('base64'), colour] as const,
  );
}
