// SI or US customary display. The model and the results are the same in both.
import { ref, watch } from 'vue';
import type { DisplayUnit } from '../../core/model/display.ts';
import { type Dimension, parseQuantity } from '../../core/model/units.ts';
import { typesetUnit } from './wording.ts';

export type UnitSystem = 'si' | 'us';

const STORAGE_KEY = 'porewave-units';
const storage = 'document' in globalThis ? localStorage : undefined;

export const unitSystem = ref<UnitSystem>(storage?.getItem(STORAGE_KEY) === 'us' ? 'us' : 'si');
watch(unitSystem, (system) => storage?.setItem(STORAGE_KEY, system));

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

/** The unit to show in place of an SI one. Times, ratios and unknown units stay as they are. */
export function shownUnit(unit: DisplayUnit): DisplayUnit {
  const us = unitSystem.value === 'us' ? US_UNITS[typesetUnit(unit.symbol)] : undefined;
  const one = us && parseQuantity(`1 ${us[0]}`, us[1]);
  return us && one && 'value' in one ? { symbol: typesetUnit(us[0]), size: one.value } : unit;
}

/** The same for a unit as a model file spells it. */
export const shownSymbol = (symbol: string): string =>
  (unitSystem.value === 'us' && US_UNITS[typesetUnit(symbol)]?.[0]) || symbol;
