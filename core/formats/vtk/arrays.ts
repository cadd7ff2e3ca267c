// The arrays of a VTK XML file: compressed, and appended as raw bytes after the markup.
import { escapeXml } from '../xml.ts';

/** Compresses to zlib's format. The host has a native one. */
export type Deflate = (bytes: Uint8Array) => Uint8Array;

export interface DataArray {
  readonly name: string;
  readonly values: Float64Array | Int32Array | Uint8Array;
  /** Their names; absent for a scalar. */
  readonly components?: readonly string[];
}

export interface EncodedArray {
  readonly attributes: string;
  readonly pieces: readonly Uint8Array[];
}

const BLOCK_BYTES = 1 << 20;

export function encodeArray({ name, values, components = [] }: DataArray, deflate: Deflate): EncodedArray {
  const bytes = new Uint8Array(values.buffer, values.byteOffset, values.byteLength);
  const blocks = Array.from({ length: Math.ceil(bytes.length / BLOCK_BYTES) }, (_, i) =>
    deflate(bytes.subarray(i * BLOCK_BYTES, (i + 1) * BLOCK_BYTES)),
  );
  const sizes = [blocks.length, BLOCK_BYTES, bytes.length % BLOCK_BYTES, ...blocks.map((block) => block.length)];
  const type = values instanceof Float64Array ? 'Float64' : values instanceof Int32Array ? 'Int32' : 'UInt8';
  const names = components.map((component, i) => ` ComponentName${i}="${component}"`).join('');
  return {
    attributes: `type="${type}" Name="${escapeXml(name)}" NumberOfComponents="${components.length || 1}"${names}`,
    pieces: [new Uint8Array(BigUint64Array.from(sizes, BigInt).buffer), ...blocks],
  };
}

/** VTK spells a string as the numbers of its bytes, with a zero after each. */
export function textArray(name: string, texts: readonly string[]): string {
  const bytes = new TextEncoder().encode(texts.map((text) => `${text.replaceAll('\0', ' ')}\0`).join(''));
  const numbers = new Int8Array(bytes.buffer, bytes.byteOffset, bytes.length).join(' ');
  return `<Array type="String" Name="${name}" NumberOfTuples="${texts.length}" format="ascii">${numbers}</Array>`;
}

export class Appendix {
  readonly pieces: Uint8Array[] = [];
  private size = 0;

  /** Gives the markup that points to the arrays. */
  add(arrays: readonly EncodedArray[]): string {
    const tags = arrays.map(({ attributes, pieces }) => {
      const offset = this.size;
      this.pieces.push(...pieces);
      this.size += pieces.reduce((sum, piece) => sum + piece.length, 0);
      return `<DataArray ${attributes} format="appended" offset="${offset}"/>\n`;
    });
    return `\n${tags.join('')}`;
  }
}
