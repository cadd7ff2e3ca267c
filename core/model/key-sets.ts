import { refuse } from './errors.ts';
import type { Dimension } from './units.ts';

/** One way to state a property: the keys that go together. */
export interface KeySet<Key extends string = string> {
  readonly title: string;
  readonly keys: readonly Key[];
}

export const STIFFNESS_SETS = {
  young: { title: "Young's modulus and Poisson's ratio", keys: ['E', 'nu'] },
  bulk: { title: 'Bulk and shear moduli', keys: ['K', 'G'] },
  lame: { title: 'Lamé constants', keys: ['lambda', 'G'] },
  oedometer: { title: 'Oedometer compressibility', keys: ['mv', 'nu'] },
  shearWave: { title: 'Shear wave speed', keys: ['Vs', 'nu'] },
  transverse: { title: 'Transversely isotropic', keys: ['Eh', 'Ev', 'nuHH', 'nuHV', 'Gv'] },
  orthotropic: { title: 'Orthotropic', keys: ['Ex', 'Ey', 'Ez', 'nuXY', 'nuXZ', 'nuYZ', 'Gxy', 'Gxz', 'Gyz'] },
  table: { title: 'Full 6×6 table', keys: ['C'] },
  softClay: { title: 'Soft clay, from the oedometer', keys: ['Cc', 'Cr', 'e0', 'nu'] },
} as const satisfies Record<string, KeySet>;

export const FLOW_SETS = {
  conductivity: { title: 'Hydraulic conductivity', keys: ['k'] },
  layered: { title: 'Horizontal and vertical conductivity', keys: ['kh', 'kv'] },
  consolidation: { title: 'Coefficient of consolidation', keys: ['cv'] },
  intrinsic: { title: 'Intrinsic permeability', keys: ['permeability'] },
} as const satisfies Record<string, KeySet>;

/** What a material's key means. `unit` is the one engineers usually write; a plain number has none. */
interface KeyMeaning {
  readonly label: string;
  readonly dimension?: Dimension;
  readonly unit?: string;
}

const modulus = (label: string): KeyMeaning => ({ label, dimension: 'pressure', unit: 'MPa' });
const speed = (label: string): KeyMeaning => ({ label, dimension: 'speed', unit: 'm/s' });

export const MATERIAL_KEYS: Readonly<Record<string, KeyMeaning>> = {
  E: modulus("Young's modulus E′"),
  nu: { label: "Poisson's ratio ν′" },
  K: modulus('Bulk modulus K′'),
  G: modulus('Shear modulus G'),
  lambda: modulus('Lamé constant λ'),
  mv: { label: 'Compressibility mv', dimension: 'compressibility', unit: 'm2/MN' },
  Vs: speed('Shear wave speed Vs'),
  Eh: modulus('Horizontal modulus Eh'),
  Ev: modulus('Vertical modulus Ev'),
  nuHH: { label: "Poisson's ratio νhh" },
  nuHV: { label: "Poisson's ratio νhv" },
  Gv: modulus('Vertical shear modulus Gv'),
  Ex: modulus('Modulus Ex'),
  Ey: modulus('Modulus Ey'),
  Ez: modulus('Modulus Ez'),
  nuXY: { label: "Poisson's ratio νxy" },
  nuXZ: { label: "Poisson's ratio νxz" },
  nuYZ: { label: "Poisson's ratio νyz" },
  Gxy: modulus('Shear modulus Gxy'),
  Gxz: modulus('Shear modulus Gxz'),
  Gyz: modulus('Shear modulus Gyz'),
  C: modulus('Stiffness C'),
  k: speed('Conductivity k'),
  kh: speed('Horizontal conductivity kh'),
  kv: speed('Vertical conductivity kv'),
  cv: { label: 'Coefficient of consolidation cv', dimension: 'diffusivity', unit: 'm2/yr' },
  permeability: { label: 'Intrinsic permeability', dimension: 'area', unit: 'm2' },
  porosity: { label: 'Porosity n' },
  grainDensity: { label: 'Grain density', dimension: 'density', unit: 'kg/m3' },
  unitWeight: { label: 'Saturated unit weight', dimension: 'unitWeight', unit: 'kN/m3' },
  unitWeightAbove: { label: 'Unit weight above the water table', dimension: 'unitWeight', unit: 'kN/m3' },
  K0: { label: 'Earth pressure at rest K0' },
  Cc: { label: 'Compression index Cc' },
  Cr: { label: 'Recompression index Cr' },
  e0: { label: 'Initial void ratio e0' },
  Calpha: { label: 'Secondary compression index Cα' },
  Ck: { label: 'Permeability change index Ck' },
  phi: { label: 'Critical-state friction angle φ′ (degrees)' },
  OCR: { label: 'Overconsolidation ratio OCR' },
  POP: { label: 'Pre-overburden pressure POP', dimension: 'pressure', unit: 'kPa' },
  preconsolidation: { label: 'Preconsolidation pressure', dimension: 'pressure', unit: 'kPa' },
  tortuosity: { label: 'Tortuosity' },
};

/** The one set whose keys are exactly those given. */
export function chooseKeySet<Id extends string>(
  sets: Readonly<Record<Id, KeySet>>,
  data: object,
  path: string,
  property: string,
): Id {
  const entries = Object.entries(sets) as [Id, KeySet][];
  const known = new Set(entries.flatMap(([, set]) => set.keys));
  const given = Object.entries(data).flatMap(([key, value]) => (known.has(key) && value !== undefined ? [key] : []));
  const candidates = entries.filter(([, set]) => given.every((key) => set.keys.includes(key)));
  const complete = candidates.find(([, set]) => set.keys.length === given.length);
  if (complete) return complete[0];
  const spell = (list: [Id, KeySet][]): string => list.map(([, set]) => set.keys.join(' + ')).join('; ');
  if (given.length === 0) refuse(path, `the ${property} is missing. Give one of: ${spell(entries)}.`);
  if (candidates.length > 0) refuse(path, `the ${property} is incomplete. Give ${spell(candidates)}.`);
  refuse(path, `${given.join(', ')} state the ${property} in more than one way. Keep one of: ${spell(entries)}.`);
}
