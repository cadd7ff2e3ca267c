import { crc32, deflateSync } from 'node:zlib';

const SIGNATURE = Buffer.from([0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a]);
const EIGHT_BIT_PALETTE = [8, 3, 0, 0, 0];

function word(value: number): Buffer {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32BE(value);
  return bytes;
}

function chunk(type: string, ...parts: Buffer[]): Buffer {
  const body = Buffer.concat([Buffer.from(type), ...parts]);
  return Buffer.concat([word(body.length - 4), body, word(crc32(body))]);
}

/** `pixels` are indices into the palette of "#rrggbb" colours, row by row from the top. */
export function encodePng(width: number, pixels: Uint8Array, palette: readonly string[]): Buffer {
  const height = pixels.length / width;
  // Each row starts with a zero: no filter.
  const rows = Buffer.alloc((width + 1) * height);
  for (let y = 0; y < height; y++) rows.set(pixels.subarray(y * width, (y + 1) * width), y * (width + 1) + 1);
  return Buffer.concat([
    SIGNATURE,
    chunk('IHDR', word(width), word(height), Buffer.from(EIGHT_BIT_PALETTE)),
    chunk('PLTE', Buffer.from(palette.join('').replaceAll('#', ''), 'hex')),
    chunk('IDAT', deflateSync(rows)),
    chunk('IEND'),
  ]);
}
