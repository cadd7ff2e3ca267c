import { Inflate, Unzlib } from 'fflate';
import { refuse } from '../model/errors.ts';
import { MOST_EXPANDED_BYTES } from './limits.ts';

/** Deflate expands a thousandfold at most, so one slice cannot take much memory. */
const SLICE_BYTES = 8192;

export function requireExpandable(size: number, place: string): void {
  if (size <= MOST_EXPANDED_BYTES) return;
  refuse(place, `this expands to more than ${MOST_EXPANDED_BYTES / 1e6} MB, the most that is read.`);
}

/** Fills `target` exactly, and stops as soon as the data turn out longer than their file said. */
export function inflateInto(target: Uint8Array, packed: Uint8Array, wrapping: 'zlib' | 'none', place: string): void {
  let filled = 0;
  const stream = new (wrapping === 'zlib' ? Unzlib : Inflate)((piece) => {
    target.set(piece, filled);
    filled += piece.length;
  });
  try {
    for (let at = 0; at < packed.length; at += SLICE_BYTES)
      stream.push(packed.subarray(at, at + SLICE_BYTES), at + SLICE_BYTES >= packed.length);
  } catch {
    filled = -1;
  }
  if (filled !== target.length) refuse(place, 'its compressed data are damaged. Save the file again.');
}
