// Long histories are edited as text, which takes a paste from a spreadsheet.
import { type EntryKind, fromEntry, toEntry } from './entry.ts';

const numberOf = (text = ''): unknown => fromEntry({ text, unit: '' }, 'number') ?? '';

export const readValues = (text: string): unknown[] =>
  text
    .split(/,\s|[\s;]+/)
    .filter(Boolean)
    .map((value) => numberOf(value));

/** One time and one factor on each line. The time may carry its own unit. */
export function readPairs(text: string, kind: EntryKind): unknown[][] {
  const { unit } = toEntry(undefined, kind);
  return text
    .split('\n')
    .filter((line) => line.trim())
    .map((line) => {
      const [, time = line, factor] = /^(.*?\S)(?:,\s+|[\s;]+)(\S+)$/.exec(line.trim()) ?? [];
      return [fromEntry({ text: time, unit }, kind), numberOf(factor)];
    });
}

export function writePairs(pairs: readonly unknown[], kind: EntryKind): string {
  const lines = pairs.map((pair) => {
    const [time, factor] = [pair].flat();
    const { text, unit } = toEntry(time, kind);
    return `${Number.isFinite(Number(text)) ? `${text} ${unit}` : text}\t${String(factor ?? '')}`;
  });
  return lines.join('\n');
}
