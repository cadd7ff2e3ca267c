// A drawing as a PNG, for readers of DOCX that know no SVG.
import { initWasm, Resvg } from '@resvg/resvg-wasm';
import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import type { Drawing } from '../document.ts';

const PIXELS_A_POINT = 2.5;

export type Painter = (drawing: Drawing) => Uint8Array;

const packaged = (name: string): Promise<Buffer> => readFile(createRequire(import.meta.url).resolve(name));

async function loadPainter(): Promise<Painter> {
  await initWasm(await packaged('@resvg/resvg-wasm/index_bg.wasm'));
  const font = { fontBuffers: [await packaged('dejavu-fonts-ttf/ttf/DejaVuSansCondensed.ttf')] };
  return ({ svg }) => {
    const parsed = new Resvg(svg, { font, background: 'white', fitTo: { mode: 'zoom', value: PIXELS_A_POINT } });
    const image = parsed.render();
    const png = image.asPng();
    for (const held of [image, parsed]) held.free();
    return png;
  };
}

let loaded: Promise<Painter> | undefined;

/** The library may be started only once in a process. */
export const painter = (): Promise<Painter> => (loaded ??= loadPainter());
