// Input as the engineer wrote it.
import { formatNumber } from '../../../core/model/display.ts';
import { isFileName } from '../../../core/model/file-references.ts';
import { peakOf } from '../../results/numbers.ts';
import { isRecord } from '../../system/files.ts';

const MOST_PRINTED_PAIRS = 40;

/** What a bare number means under each key. */
const SI_UNITS: readonly (readonly [RegExp, string])[] = [
  [
    /^(E[hvxyz]?|G(v|xy|xz|yz)?|K|C|lambda|bulkModulus|modulus|POP|preconsolidation|pressure|(excess|osmotic)Pressure)$/,
    ' Pa',
  ],
  [/^(k[hv]?|Vs|inflow|velocity)$/, ' m/s'],
  [/^(height|from|crest|centre|displacement|screen|depth|spacing|diameter|x|y|elevation|thickness)$/, ' m'],
  [/^(rate|dischargeCapacity)$/, ' m³/s'],
  [/^(ricker|frequencies)$/, ' Hz'],
  [/^(delay|dt)$/, ' s'],
  [/^acceleration$/, ' m/s²'],
  [/^force$/, ' N'],
  [/^source$/, ' 1/s'],
  [/^bodyForce$/, ' N/m³'],
  [/^explosion$/, ' N·m'],
  [/^(mv|storage)$/, ' 1/Pa'],
  [/^exchange$/, ' 1/(Pa·s)'],
  [/^viscosity$/, ' Pa·s'],
  [/^cv$/, ' m²/s'],
  [/^permeability$/, ' m²'],
  [/^grainDensity$/, ' kg/m³'],
  [/^unitWeight(Above)?$/, ' N/m³'],
  [/^(phi|rotation)$/, '°'],
];

/** Inputs are printed in full: rounding one would report a model that was not run. */
export const exact = (value: number): string => formatNumber(value, 10);

export function asWritten(value: unknown, key = ''): string {
  if (typeof value === 'number') return exact(value) + (SI_UNITS.find(([keys]) => keys.test(key))?.[1] ?? '');
  if (Array.isArray(value)) return `[${value.map((entry) => asWritten(entry, key)).join(', ')}]`;
  if (!isRecord(value)) return String(value);
  const members = Object.entries(value).flatMap(([name, member]) => {
    if (member === undefined) return [];
    return isRecord(member)
      ? `${name} (${asWritten(member, name)})`
      : `${name} = ${asWritten(member, key === 'rotation' ? key : name)}`;
  });
  return members.join('; ');
}

export function describeHistory(history: unknown): string {
  if (history === undefined) return 'In full from the start of its stage';
  if (isRecord(history) && Array.isArray(history.values)) {
    const peak = peakOf(history.values as number[]);
    return `${history.values.length} factors, one every ${asWritten(history.dt, 'dt')}, with a peak of ${exact(peak)}`;
  }
  if (isRecord(history)) return asWritten(history);
  if (typeof history === 'string' && isFileName(history)) return `Factors from the file ${history}`;
  if (!Array.isArray(history)) return `Factor ${String(history)}, with t in seconds into its stage`;
  const pairs = history.map(([time, factor]) => `${factor} at ${asWritten(time, 'dt')}`);
  const largest = history.reduce(
    (best, [, factor], i) => (Math.abs(factor) > Math.abs(history[best][1]) ? i : best),
    0,
  );
  const summary = `from ${pairs[0]} to ${pairs.at(-1)} in ${pairs.length} pairs, the largest being ${pairs[largest]}`;
  return `Factor ${pairs.length > MOST_PRINTED_PAIRS ? summary : pairs.join(', ')}, timed from the start of its stage`;
}
