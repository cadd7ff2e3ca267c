// SI or US customary display, in the window and in reports. Models and results are the same in both.
import type { DisplayUnit } from './display.ts';
import { type Dimension, parseQuantity } from './units.ts';

export const UNIT_SYSTEMS = ['si', 'us'] as const;
export type UnitSystem = (typeof UNIT_SYSTEMS)[number];

const US_UNITS: Readonly<Record<string, readonly [symbol: string, dimension: Dimension] | undefined>> = {
  m: ['ft', 'length'],
  mm: ['in', 'length'],
  kPa: ['psf', 'pressure'],
  MPa: ['ksf', 'pressure'],
  GPa: ['ksi', 'pressure'],
  'm/s': ['ft/s', 'speed'],
  'mm/s': ['in/s', 'speed'],
  'm/s²': ['ft/s2', 'acceleration'],
  'm²': ['ft2', 'area'],
  'm²/yr': ['ft2/yr', 'diffusivity'],
  'm²/MN': ['ft2/kip', 'compressibility'],
  'kg/m³': ['lb/ft3', 'density'],
  'kN/m³': ['pcf', 'unitWeight'],
  kN: ['kip', 'force'],
  'kN.m': ['kip.ft', 'moment'],
  'm³/d': ['gpm', 'flowRate'],
  'm³/yr': ['ft3/yr', 'flowRate'],
};

/** "m2/yr" as "m²/yr". The unit parser reads both. */
export const typesetUnit = (unit: string): string => unit.replace(/(?<=\p{L})\^?([23])/gu, (_, n) => '²³'[n - 2]);

/** The unit to show in place of an SI one. Times, ratios and unknown units stay as they are. */
export function unitIn(system: UnitSystem, unit: DisplayUnit): DisplayUnit {
  const us = system === 'us' ? US_UNITS[typesetUnit(unit.symbol)] : undefined;
  const one = us && parseQuantity(`1 ${us[0]}`, us[1]);
  return us && one && 'value' in one ? { symbol: typesetUnit(us[0]), size: one.value } : unit;
}

/** The same for a unit as a model file spells it. */
export const symbolIn = (system: UnitSystem, symbol: string): string =>
  (system === 'us' && US_UNITS[typesetUnit(symbol)]?.[0]) || symbol;
