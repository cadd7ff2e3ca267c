// Plain data with typed arrays as one compressed blob. The layout is part of the project format: see docs/files.md.
import { constants, zstdCompressSync, zstdDecompressSync } from 'node:zlib';
import { refuse } from '../../core/model/errors.ts';

const ARRAYS = { f64: Float64Array, i32: Int32Array };
const MOST_BYTES = 2 ** 31 - 1;

type NumberArray = Float64Array | Int32Array;
interface ArrayReference {
  readonly $array: keyof typeof ARRAYS;
  readonly offset: number;
  readonly length: number;
}

const bytesOf = (array: NumberArray): Uint8Array => new Uint8Array(array.buffer, array.byteOffset, array.byteLength);

/** Byte k of every number goes into plane k: neighbours share their high bytes, which then compress. */
function shuffle(array: NumberArray, planes: Uint8Array): void {
  const [bytes, width, count] = [bytesOf(array), array.BYTES_PER_ELEMENT, array.length];
  for (let k = 0; k < width; k++) {
    for (let from = k, to = k * count, end = to + count; to < end; from += width) planes[to++] = bytes[from];
  }
}

function unshuffle({ $array, offset, length }: ArrayReference, data: Uint8Array): NumberArray {
  const width = ARRAYS[$array].BYTES_PER_ELEMENT;
  if (!(offset >= 0 && offset + length * width <= data.length)) throw new RangeError('An array lies outside its blob.');
  const array = new ARRAYS[$array](length);
  const bytes = bytesOf(array);
  for (let k = 0; k < width; k++) {
    for (let to = k, from = offset + k * length, end = from + length; from < end; to += width) bytes[to] = data[from++];
  }
  return array;
}

/** A reviver would be called for every number, which is ten times slower on the soils of a cell-wise ground. */
function withArrays(value: unknown, data: Uint8Array): unknown {
  const members = value as Record<string, unknown>;
  if (typeof value !== 'object' || value === null) return value;
  if (typeof members.$array === 'string') return unshuffle(value as ArrayReference, data);
  if (typeof members.$number === 'string') return Number(members.$number);
  if (Array.isArray(value)) {
    value.forEach((item, i) => typeof item === 'object' && (value[i] = withArrays(item, data)));
  } else {
    for (const key of Object.keys(members)) members[key] = withArrays(members[key], data);
  }
  return value;
}

/** Numbers that are not finite become null, unless it `isExact`. */
export function pack(value: unknown, { isExact = false } = {}): Buffer {
  const arrays = new Map<NumberArray, number>();
  let size = 0;
  const json = JSON.stringify(value, (key, item: unknown) => {
    if (isExact && typeof item === 'number' && !Number.isFinite(item)) return { $number: String(item) };
    if (!ArrayBuffer.isView(item)) return item;
    if (!(item instanceof Float64Array || item instanceof Int32Array)) throw new TypeError(`Cannot store "${key}".`);
    if (!arrays.has(item)) {
      arrays.set(item, size);
      size += item.byteLength;
    }
    const offset = arrays.get(item);
    return { $array: item instanceof Float64Array ? 'f64' : 'i32', offset, length: item.length };
  });
  const start = 4 + Buffer.byteLength(json);
  const raw = Buffer.allocUnsafe(start + size);
  raw.writeUInt32LE(start - 4);
  raw.write(json, 4);
  for (const [array, offset] of arrays) shuffle(array, raw.subarray(start + offset));
  return zstdCompressSync(raw, {
    chunkSize: Math.max(1024, raw.length),
    params: { [constants.ZSTD_c_compressionLevel]: 1, [constants.ZSTD_c_checksumFlag]: 1 },
  });
}

/** `place` names the blob in the message if it is damaged. */
export function unpack<T>(blob: Uint8Array, place: string): T {
  try {
    const raw = zstdDecompressSync(blob, { maxOutputLength: MOST_BYTES, chunkSize: Math.max(16384, 2 * blob.length) });
    const start = 4 + raw.readUInt32LE();
    const data = raw.subarray(start);
    return withArrays(JSON.parse(raw.toString('utf8', 4, start)), data) as T;
  } catch {
    refuse(place, 'this part of the project file is damaged. Restore the file from a copy, or run the model again.');
  }
}
