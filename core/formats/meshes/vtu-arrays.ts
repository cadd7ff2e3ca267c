// The numbers of one DataArray of a VTK XML file: text, base64 or raw bytes, whole or in zlib blocks.
import { refuse } from '../../model/errors.ts';
import { inflateInto, requireExpandable } from '../inflate.ts';
import { quoted } from '../limits.ts';
import type { Attributes } from '../read-xml.ts';

export interface VtuArray {
  readonly attributes: Attributes;
  readonly text: string;
}

export interface VtuFile {
  readonly name: string;
  /** Of the root element. */
  readonly attributes: Attributes;
  readonly appendix: Uint8Array;
  readonly isAppendixRaw: boolean;
}

type Getter = (view: DataView, at: number, isLittleEndian: boolean) => number | bigint;

const TYPES = new Map<string | undefined, readonly [bytes: number, get: Getter]>([
  ['Int8', [1, (view, at) => view.getInt8(at)]],
  ['UInt8', [1, (view, at) => view.getUint8(at)]],
  ['Int16', [2, (view, at, little) => view.getInt16(at, little)]],
  ['UInt16', [2, (view, at, little) => view.getUint16(at, little)]],
  ['Int32', [4, (view, at, little) => view.getInt32(at, little)]],
  ['UInt32', [4, (view, at, little) => view.getUint32(at, little)]],
  ['Int64', [8, (view, at, little) => view.getBigInt64(at, little)]],
  ['UInt64', [8, (view, at, little) => view.getBigUint64(at, little)]],
  ['Float32', [4, (view, at, little) => view.getFloat32(at, little)]],
  ['Float64', [8, (view, at, little) => view.getFloat64(at, little)]],
]);
const DIGITS = new Int8Array(256).fill(-1);
[...'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/'].forEach(
  (c, i) => (DIGITS[c.charCodeAt(0)] = i),
);
const PADDING = '='.charCodeAt(0);

/** Gives the next so many bytes, or fewer if there are none left. */
type Source = (count: number) => Uint8Array;

function rawSource(bytes: Uint8Array): Source {
  let at = 0;
  return (count) => bytes.subarray(at, (at += count));
}

/** Some writers encode the header and the data apart, each with its own padding, and some together. */
function base64Source(text: Uint8Array): Source {
  let [at, held, bits] = [0, 0, 0];
  return (count) => {
    const bytes = new Uint8Array(Math.min(count, text.length - at + 1));
    let filled = 0;
    for (; filled < bytes.length && at < text.length; at++) {
      if (text[at] === PADDING) bits = 0;
      if (DIGITS[text[at]] < 0) continue;
      held = (held << 6) | DIGITS[text[at]];
      if ((bits += 6) >= 8) bytes[filled++] = held >> (bits -= 8);
    }
    return bytes.subarray(0, filled);
  };
}

function numbersOf(bytes: Uint8Array, type: string | undefined, file: VtuFile): Float64Array {
  const [size, get] = TYPES.get(type) ?? refuse(file.name, `numbers of type ${quoted(type ?? '')} are not read.`);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const isLittleEndian = file.attributes.byte_order !== 'BigEndian';
  return new Float64Array(Math.floor(bytes.length / size)).map((_, i) => Number(get(view, i * size, isLittleEndian)));
}

function bytesOf(next: Source, wanted: number, file: VtuFile, damaged: () => never): Uint8Array {
  const { compressor, header_type: type = 'UInt32' } = file.attributes;
  const take = (count: number): Uint8Array => {
    const bytes = count >= 0 && Number.isInteger(count) ? next(count) : damaged();
    return bytes.length === count ? bytes : damaged();
  };
  const header = (count: number): Float64Array => numbersOf(take(count * (TYPES.get(type)?.[0] ?? 0)), type, file);
  if (!compressor) return header(1)[0] === wanted ? take(wanted) : damaged();
  if (compressor !== 'vtkZLibDataCompressor') {
    const method = compressor.replace(/^vtk|DataCompressor$/g, '').slice(0, 20);
    refuse(file.name, `this is compressed with ${method}, which is not read. Save it with zlib, or uncompressed.`);
  }
  const [blocks, blockSize, lastSize] = header(3);
  if (Math.max(0, (blocks - 1) * blockSize + (lastSize || blockSize)) !== wanted || blocks > wanted) damaged();
  const [sizes, bytes] = [header(blocks), new Uint8Array(wanted)];
  sizes.forEach((size, i) =>
    inflateInto(bytes.subarray(i * blockSize, (i + 1) * blockSize), take(size), 'zlib', file.name),
  );
  return bytes;
}

/** The array must hold exactly `count` numbers, so nothing is expanded that the mesh has no use for. */
export function readArray(file: VtuFile, { attributes, text }: VtuArray, count: number): Float64Array {
  const { format = 'ascii', type, offset, Name = 'Points' } = attributes;
  const damaged = (): never =>
    refuse(
      file.name,
      `the array ${quoted(Name)} does not hold the ${count} numbers that the mesh needs. Save it again.`,
    );
  requireExpandable(8 * count, file.name);
  if (format === 'ascii') {
    const values = count <= text.length ? new Float64Array(count) : damaged();
    let filled = 0;
    for (const [word] of text.matchAll(/\S+/g)) {
      if (Number.isNaN(Number(word)))
        refuse(file.name, `${quoted(word)} in the array ${quoted(Name)} is not a number.`);
      values[filled++] = Number(word);
    }
    return filled === count ? values : damaged();
  }
  const appended = file.appendix.subarray(Number(offset));
  const next =
    format === 'appended'
      ? (file.isAppendixRaw ? rawSource : base64Source)(appended)
      : base64Source(new TextEncoder().encode(text));
  return numbersOf(bytesOf(next, count * (TYPES.get(type)?.[0] ?? 0), file, damaged), type, file);
}
