// The words and binary numbers of a Gmsh file.
import { refuse } from '../../model/errors.ts';
import { decodeAnyText } from '../any-text.ts';
import { quoted } from '../limits.ts';

const [LINE_FEED, RETURN, SPACE, DOLLAR, ZERO] = [10, 13, 32, 36, 48];
const LONGEST_WORD = 64;

export class GmshScanner {
  /** Absent while the numbers are text. */
  binary?: { isLittleEndian: boolean; sizeBytes: number };
  section = '';
  private readonly bytes: Uint8Array;
  private readonly view: DataView;
  private readonly name: string;
  private at = 0;

  constructor(bytes: Uint8Array, name: string) {
    this.bytes = bytes;
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.name = name;
  }

  fail(message: string): never {
    const line = this.bytes.subarray(0, this.at).reduce((count, byte) => count + Number(byte === LINE_FEED), 1);
    refuse(`${this.name}, ${this.binary ? `section ${this.section}` : `line ${line}`}`, message);
  }

  /** Empty at the end of the file. */
  word(): string {
    const { bytes } = this;
    while (bytes[this.at] <= SPACE) this.at++;
    let word = '';
    for (; bytes[this.at] > SPACE; this.at++)
      if (word.length < LONGEST_WORD) word += String.fromCharCode(bytes[this.at]);
    return word;
  }

  /** Binary data may begin with any byte, so only the line's own end is passed. */
  restOfLine(): string {
    const { bytes, at: start } = this;
    while (this.at < bytes.length && bytes[this.at] !== LINE_FEED && bytes[this.at] !== RETURN) this.at++;
    const line = bytes.subarray(start, Math.min(this.at, start + 1000));
    this.at += bytes[this.at] === RETURN && bytes[this.at + 1] === LINE_FEED ? 2 : 1;
    return line.includes(0) ? '' : decodeAnyText(line, this.name).trim();
  }

  skipSection(): void {
    const end = new TextEncoder().encode(`$End${this.section.slice(1)}`);
    for (; (this.at = this.bytes.indexOf(DOLLAR, this.at)) >= 0; this.at++) {
      if (end.every((byte, i) => this.bytes[this.at + i] === byte)) return;
    }
    this.at = this.bytes.length;
    this.cutShort();
  }

  /** A whole number as text, which some are even in a binary file. */
  written(): number {
    const { bytes } = this;
    while (bytes[this.at] <= SPACE) this.at++;
    let [end, value] = [this.at, 0];
    for (; bytes[end] >= ZERO && bytes[end] < ZERO + 10; end++) value = 10 * value + bytes[end] - ZERO;
    if (end > this.at && bytes[end] <= SPACE) this.at = end;
    else value = this.writtenReal();
    return Number.isInteger(value) ? value : this.fail(`${value} stands where a whole number belongs. Save it again.`);
  }

  int(): number {
    return this.binary ? this.view.getInt32(this.take(4), this.binary.isLittleEndian) : this.written();
  }

  size(): number {
    if (this.binary?.sizeBytes !== 8) return this.int();
    return Number(this.view.getBigUint64(this.take(8), this.binary.isLittleEndian));
  }

  real(): number {
    return this.binary ? this.view.getFloat64(this.take(8), this.binary.isLittleEndian) : this.writtenReal();
  }

  /** No count can exceed the bytes that are left, so a false one costs no memory. */
  counted(count: number): number {
    return count >= 0 && count <= this.bytes.length - this.at ? count : this.cutShort();
  }

  private writtenReal(): number {
    const word = this.word();
    const value = Number(word);
    if (word === '' || word.startsWith('$')) this.cutShort();
    const remedy = word.includes(',') ? 'Write decimal points, and spaces between numbers.' : 'Correct it.';
    return Number.isFinite(value) ? value : this.fail(`${quoted(word)} is not a number. ${remedy}`);
  }

  private cutShort(): never {
    this.fail(`${this.section} ends before all that it announces. The file may be cut short: save the mesh again.`);
  }

  private take(count: number): number {
    this.counted(count);
    return (this.at += count) - count;
  }
}
