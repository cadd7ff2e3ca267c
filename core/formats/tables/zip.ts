// The members of a zip archive, each expanded only when it is asked for, and no further than its stated size.
import { refuse } from '../../model/errors.ts';
import { inflateInto, requireExpandable } from '../inflate.ts';

const [DIRECTORY_END, DIRECTORY_ENTRY] = [0x06054b50, 0x02014b50];
const STORED = 0;

export const isZip = (bytes: Uint8Array): boolean => bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] === 3;

/** By name, in lower case. */
export function zipMembers(bytes: Uint8Array, place: string): Map<string, () => Uint8Array> {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const damaged = (): never => refuse(place, 'this workbook is damaged or cut short. Save it again.');
  const short = (at: number): number => (at >= 0 && at + 2 <= bytes.length ? view.getUint16(at, true) : damaged());
  const long = (at: number): number => short(at) + 0x10000 * short(at + 2);
  let end = bytes.length - 22;
  while (long(end) !== DIRECTORY_END) end--;
  const members = new Map<string, () => Uint8Array>();
  for (let at = long(end + 16); long(at) === DIRECTORY_ENTRY;) {
    const [method, packedSize, size, header] = [short(at + 10), long(at + 20), long(at + 24), long(at + 42)];
    const name = new TextDecoder().decode(bytes.subarray(at + 46, at + 46 + short(at + 28)));
    members.set(name.toLowerCase(), () => {
      const start = header + 30 + short(header + 26) + short(header + 28);
      const packed = bytes.subarray(start, start + packedSize);
      if (method === STORED) return packed;
      requireExpandable(size, place);
      const member = new Uint8Array(size);
      inflateInto(member, packed, 'none', place);
      return member;
    });
    at += 46 + short(at + 28) + short(at + 30) + short(at + 32);
  }
  return members;
}
