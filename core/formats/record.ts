// Ground motions in PEER's format: lines of text, a line with the count and the step, then the samples.
import { refuse } from '../model/errors.ts';
import { MOST_ROWS, requireAtMost } from './limits.ts';
import { addNumbers, linesOf, numberOf } from './number-list.ts';

type MotionKind = 'acceleration' | 'velocity' | 'displacement';

interface PeerRecord {
  readonly title: string;
  /** The first sample is at time zero. */
  readonly dt: number;
  readonly values: readonly number[];
  /** Where the header states them. */
  readonly kind?: MotionKind;
  readonly unit?: string;
}

const HEADER_CHARACTERS = 2000;
const NUMBER = String.raw`(\d*[.,]?\d+(?:[ed][-+]?\d+)?)`;
const NEW_COUNTS = new RegExp(String.raw`NPTS\s*=?\s*(\d+)[\s,;]*DT\s*=?\s*${NUMBER}`, 'i');
const OLD_COUNTS = new RegExp(String.raw`^\s*(\d+)[\s,;]+${NUMBER}[\s,;]+NPTS`, 'i');

export const isPeerRecord = (text: string): boolean => /\bNPTS\b.*\bDT\b/i.test(text.slice(0, HEADER_CHARACTERS));

function unitOf(header: string): string | undefined {
  const word = /UNITS OF +([\w/^*]+)/i.exec(header)?.[1].toLowerCase();
  return word?.replaceAll('sec', 's').replace(/\/s(\/s|\^2|\*\*2)$/, '/s2');
}

export function readPeerRecord(text: string, name: string): PeerRecord {
  const [header, values] = [[] as string[], [] as number[]];
  let counts: RegExpExecArray | null = null;
  for (const [line, number] of linesOf(text)) {
    const place = `${name}, line ${number}`;
    if (counts) addNumbers(values, line.includes('.') ? line : line.replace(/(?<=\d),(?=\d)/g, '.'), place);
    else if (header.push(line.slice(0, 200).trim()) > 50) break;
    else counts = NEW_COUNTS.exec(line.slice(0, 200)) ?? OLD_COUNTS.exec(line.slice(0, 200));
    requireAtMost(values.length, MOST_ROWS, 'samples', name);
  }
  if (!counts) refuse(name, 'no line gives the count and the step, as "NPTS= 4096, DT= 0.01 SEC". Add it as line 4.');
  const [count, dt] = [Number(counts[1]), numberOf(counts[2].replace(',', '.'))];
  if (!(dt > 0) || count < 2) refuse(name, 'its header needs a step DT above zero, and at least two samples.');
  // Some programs fill the last line with zeros.
  const isPadded = values.length > count && values.length < count + 8 && values.slice(count).every((x) => x === 0);
  if (values.length !== count && !isPadded) {
    const cause = values.length < count ? 'It may be cut short.' : 'It may hold several records.';
    refuse(name, `its header promises ${count} samples, but ${values.length} follow. ${cause} Fetch it again.`);
  }
  const stated = header.find((line) => /UNITS OF/i.test(line)) ?? '';
  const kind = /acceleration|velocity|displacement/i.exec(stated)?.[0].toLowerCase() as MotionKind | undefined;
  return { title: header.length > 2 ? header[1] : '', dt, values: values.slice(0, count), kind, unit: unitOf(stated) };
}
