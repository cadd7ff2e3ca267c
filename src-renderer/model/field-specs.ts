// The fields of the model's plain groups, as data.
import { MATERIAL_KEYS } from '../../core/model/key-sets.ts';
import { type EntryKind, FREQUENCY, LENGTH, SPEED, UNIT_WEIGHT } from './entry.ts';
import { kindOfKey } from './key-set-choice.ts';

export type FieldSpec = { readonly key: string } & (
  | { readonly label: string; readonly kind: EntryKind; readonly placeholder?: string; readonly required?: boolean }
  | { readonly labels: readonly string[]; readonly kind: EntryKind; readonly placeholder?: string }
  | { readonly label: string; readonly choices: readonly string[]; readonly absent?: string }
  | { readonly flag: string }
);

/** Where a key's full name would not fit above its field. */
const SHORT_LABELS: Readonly<Record<string, string | undefined>> = {
  phi: 'Friction angle φ′cs (°)',
  OCR: 'OCR',
  POP: 'Pre-overburden POP',
  Calpha: 'Creep index Cα',
  Ck: 'Permeability index Ck',
  cv: 'Coefficient cv',
  unitWeightAbove: 'Unit weight above water',
  Gv: 'Shear modulus Gv',
};

export const labelOfKey = (key: string): string =>
  SHORT_LABELS[key] ?? MATERIAL_KEYS[key]?.label ?? 'Bulk modulus of the grains';

export const materialFields = (keys: readonly string[]): FieldSpec[] =>
  keys.map((key) => ({ key, label: labelOfKey(key), kind: kindOfKey(key) }));

export const rangeFields = (axes: readonly string[]): FieldSpec[] =>
  axes.map((key) => ({ key, labels: [`From ${key}`, `To ${key}`], kind: LENGTH, placeholder: 'edge' }));

export const ROTATION: FieldSpec[] = ['x', 'y', 'z'].map((key) => ({
  key,
  label: `Degrees about ${key}`,
  kind: 'number',
  placeholder: '0',
}));

export const DAMPING: FieldSpec[] = [
  { key: 'ratio', label: 'Damping ratio', kind: 'number', placeholder: 'as 0.05' },
  { key: 'frequencies', labels: ['First frequency', 'Second frequency'], kind: FREQUENCY },
];

export const FRACTURES: FieldSpec[] = [
  { key: 'alpha', label: 'Their Biot coefficient', kind: 'number', placeholder: 'as 0.1' },
  { key: 'storage', label: 'Their storage', kind: { dimension: 'compressibility', unit: 'm2/MN' } },
  { key: 'exchange', label: 'Exchange with the pores', kind: { dimension: 'exchange', unit: '/Pa/s' } },
  { key: 'k', label: 'Their conductivity', kind: SPEED },
  { key: 'kh', label: 'Or: horizontal', kind: SPEED },
  { key: 'kv', label: 'and vertical', kind: SPEED },
  { key: 'permeability', label: 'Or: their permeability', kind: { dimension: 'area', unit: 'm2' } },
];

export const FREE_WATER: FieldSpec[] = [
  { key: 'slip', label: 'Slip coefficient at the bed', kind: 'number', required: true },
];

export const FILL: FieldSpec[] = [
  { key: 'height', label: 'Height', kind: LENGTH },
  { key: 'from', label: 'Height of earlier lifts', kind: LENGTH, placeholder: '0' },
  { key: 'unitWeight', label: 'Unit weight of fill', kind: UNIT_WEIGHT },
];

export const FILL_SHAPE: FieldSpec[] = [
  { key: 'crest', label: 'Full crest width', kind: LENGTH },
  { key: 'slope', label: 'Slope, run over rise', kind: 'number' },
  { key: 'centre', label: 'Centre line at x', kind: LENGTH, placeholder: '0' },
];

export const WELL: FieldSpec[] = [
  { key: 'rate', label: 'Rate pumped out', kind: { dimension: 'flowRate', unit: 'm3/d' } },
  { key: 'screen', labels: ['Screen bottom elevation', 'Screen top elevation'], kind: LENGTH },
];

export const CIRCLE: FieldSpec[] = [
  { key: 'centre', labels: ['Centre x', 'Centre y'], kind: LENGTH },
  { key: 'radius', label: 'Radius', kind: LENGTH },
];

const DIAMETER: EntryKind = { dimension: 'length', unit: 'mm' };

export const DRAINS: FieldSpec[] = [
  { key: 'pattern', label: 'Pattern', choices: ['square', 'triangular'] },
  { key: 'spacing', label: 'Spacing', kind: LENGTH },
  { key: 'diameter', label: 'Equivalent diameter', kind: DIAMETER },
  { key: 'depth', label: 'Depth of drains', kind: LENGTH },
  {
    key: 'dischargeCapacity',
    label: 'Discharge capacity',
    kind: { dimension: 'flowRate', unit: 'm3/yr' },
    placeholder: 'unlimited',
  },
];

export const SMEAR: FieldSpec[] = [
  { key: 'diameter', label: 'Diameter of smear', kind: DIAMETER },
  { key: 'ratio', label: 'Ratio kh/ks', kind: 'number' },
];

export const pitFields = (axes: readonly string[]): FieldSpec[] => [
  { key: 'depth', label: 'Depth of the pit', kind: LENGTH },
  ...rangeFields(axes),
  { key: 'flooded', flag: 'Flooded, not pumped dry' },
];
