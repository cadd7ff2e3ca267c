// Between what is typed in a field and what the model file holds.
import { type Dimension, parseQuantity, splitQuantity } from '../../core/model/units.ts';

/** Free text, a plain number, or a quantity with the unit that an empty field offers. */
export type EntryKind = 'text' | 'number' | { readonly dimension: Dimension; readonly unit: string };

export const LENGTH: EntryKind = { dimension: 'length', unit: 'm' };
export const PRESSURE: EntryKind = { dimension: 'pressure', unit: 'kPa' };
export const timeKind = (isDynamic: boolean): EntryKind => ({ dimension: 'time', unit: isDynamic ? 's' : 'd' });

export interface Entry {
  readonly text: string;
  readonly unit: string;
}

const spell = (value: number): string =>
  value !== 0 && Math.abs(value) < 1e-3 ? value.toExponential() : String(value).replace('e+', 'e');

export function toEntry(stored: unknown, kind: EntryKind): Entry {
  const asWritten = stored === undefined ? '' : typeof stored === 'string' ? stored : JSON.stringify(stored);
  if (typeof kind === 'string') return { text: typeof stored === 'number' ? spell(stored) : asWritten, unit: '' };
  if (typeof stored === 'number') {
    // A bare number in the file is in SI units, whatever the field offers.
    const one = parseQuantity(`1 ${kind.unit}`, kind.dimension);
    if ('value' in one) return { text: spell(Number((stored / one.value).toPrecision(12))), unit: kind.unit };
  }
  const parts = splitQuantity(asWritten);
  if (!parts || 'problem' in parseQuantity(stored, kind.dimension)) return { text: asWritten, unit: kind.unit };
  return { text: spell(parts.number), unit: parts.unit || kind.unit };
}

export const isBareNumber = (text: string): boolean => splitQuantity(text)?.unit === '';

/** Text that cannot be read is stored as it is, so that the check can name it. */
export function fromEntry({ text, unit }: Entry, kind: EntryKind): unknown {
  if (text.trim() === '') return undefined;
  if (kind === 'text') return text;
  if (!isBareNumber(text)) return text.trim();
  if (kind !== 'number') return `${text.trim()} ${unit}`;
  const number = splitQuantity(text)?.number;
  return Number.isFinite(number) ? number : text;
}
