// The numbers of a model that a study may vary or a fit may find.
import { splitQuantity } from '../../core/model/units.ts';
import { leavesOf } from './input-differences.ts';

export interface Parameter {
  readonly path: string;
  /** As the model has it. */
  readonly written: string;
}

const NOT_PARAMETERS = /^(format|title|description|probes|output)\b|\.name$/;

/** Those of the materials come first. */
export const parametersOf = (input: unknown): Parameter[] =>
  leavesOf(input ?? {}, '')
    .filter(([path, written]) => splitQuantity(written) && !NOT_PARAMETERS.test(path))
    .map(([path, written]) => ({ path, written }))
    .sort((a, b) => Number(b.path.startsWith('materials')) - Number(a.path.startsWith('materials')));

/** Values between semicolons. One without a unit takes the model's, so that 5 beside "10 MPa" is not 5 Pa. */
export function sweptValues(text: string, { path, written }: Parameter): (string | number)[] {
  const entries = text
    .split(';')
    .map((entry) => entry.trim())
    .filter(Boolean);
  if (entries.length < 2) throw new Error(`${path}: give at least two values, with semicolons between them.`);
  return entries.map((entry) => {
    if (/[1-9]\d*,\d{3}(?!\d)/.test(entry))
      throw new Error(
        `${path}: the comma in "${entry}" could mark thousands or decimals. Use a point, or leave it out.`,
      );
    const value = splitQuantity(entry.replace(/(?<=\d),(?=\d)/, '.'));
    if (!value || /^(,|\d+(?![/\d]))/.test(value.unit))
      throw new Error(`${path}: "${entry}" is not a number. Write it like ${written}.`);
    const unit = value.unit || splitQuantity(written)?.unit;
    return unit ? `${value.number} ${unit}` : value.number;
  });
}
