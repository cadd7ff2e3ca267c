// The units that the window shows, which its reports follow too.
import { ref, watch } from 'vue';
import type { DisplayUnit } from '../../core/model/display.ts';
import { symbolIn, unitIn, type UnitSystem } from '../../core/model/unit-systems.ts';

const STORAGE_KEY = 'porewave-units';
const storage = 'document' in globalThis ? localStorage : undefined;

export const unitSystem = ref<UnitSystem>(storage?.getItem(STORAGE_KEY) === 'us' ? 'us' : 'si');
watch(unitSystem, (system) => storage?.setItem(STORAGE_KEY, system));

export const shownUnit = (unit: DisplayUnit): DisplayUnit => unitIn(unitSystem.value, unit);
export const shownSymbol = (symbol: string): string => symbolIn(unitSystem.value, symbol);
