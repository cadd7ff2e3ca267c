// The iterative solvers must need about as many iterations on a fine mesh as on a coarse one, whatever the ground.
import footing from '../../assets/examples/footing-3d.json' with { type: 'json' };
import { tabulate } from '../model/dense.ts';
import type { MaterialInput, ModelInput } from '../model/schema.ts';
import { DAY, YEAR } from '../model/units.ts';
import { beddedBlock, beddedSoil } from './bedded-soil.ts';
import { atMost, type Check, type VerificationCase } from './check.ts';
import { solve } from './solve.ts';

interface Variant {
  readonly label: string;
  readonly sand?: MaterialInput;
  readonly clay?: MaterialInput;
  readonly step?: number;
}

const VARIANTS: readonly Variant[] = [
  { label: 'The footing' },
  { label: 'Top layer 1e4 times as stiff', sand: { E: 5e10 } },
  { label: 'Top layer 1e4 times as soft', sand: { E: 5e5 }, clay: { E: 5e9 } },
  { label: 'Permeabilities 1e8 apart', sand: { k: 1e-2 }, clay: { k: 1e-10 } },
  { label: 'ν = 0.499', sand: { nu: 0.499 }, clay: { nu: 0.499 } },
  { label: 'A step of 1 s', step: 1 },
  { label: 'A step of a year', step: YEAR },
];

/** The undrained response and one step together, both from a cold start. */
function footingIterations({ sand, clay, step = 20 * DAY }: Variant, cells: number): number {
  const { ground, materials, stages } = footing;
  const layers = ground.layers.map((layer) => ({ ...layer, divisions: (layer.divisions * cells) / 16 }));
  const { stats } = solve({
    ...(footing as ModelInput),
    ground: { ...ground, divisions: [cells, cells], layers },
    materials: { sand: { ...materials.sand, ...sand }, clay: { ...materials.clay, ...clay } },
    stages: [{ ...stages[0], duration: step, steps: 1 }],
    output: undefined,
    method: { solver: 'multigrid' },
  });
  return stats.linearIterations;
}

const underRefinement = (variants: readonly Variant[], coarse: number, fine: number): Check[] =>
  variants.map((variant) => {
    const before = footingIterations(variant, coarse);
    return atMost(
      `${variant.label}: ${fine}³ cells, after ${before} on ${coarse}³`,
      footingIterations(variant, fine),
      1.25 * before,
    );
  });

/** In MPa: the bedded soil's constants, less or more the terms that each class of symmetry allows. */
function symmetryClasses(): Record<string, MaterialInput> {
  const table = (
    normal: number[],
    across: number[],
    shear: number[],
    more: Record<string, number> = {},
  ): MaterialInput => ({
    C: tabulate(6, 6, (i, j) => {
      const usual = i === j ? [...normal, ...shear][i] : i < 3 && j < 3 ? across[i + j - 1] : 0;
      return 1e6 * (more[`${Math.min(i, j) + 1}${Math.max(i, j) + 1}`] ?? usual);
    }),
  });
  const orthotropic = [
    [17.7, 14, 10.5],
    [5.7, 4.2, 4.8],
    [3.6, 4.5, 6],
  ] as [number[], number[], number[]];
  return {
    isotropic: table([16, 16, 16], [7, 7, 7], [4.5, 4.5, 4.5]),
    cubic: table([16, 16, 16], [7, 7, 7], [3.6, 3.6, 3.6]),
    'transversely isotropic': table([17.7, 17.7, 10.5], [5.7, 4.2, 4.2], [3.6, 3.6, 6]),
    tetragonal: table([17.7, 17.7, 10.5], [5.7, 4.2, 4.2], [3.6, 3.6, 4.5]),
    trigonal: table([17.7, 17.7, 10.5], [5.7, 4.2, 4.2], [3.6, 3.6, 6], { 14: 1.5, 24: -1.5, 56: 1.5 }),
    orthotropic: table(...orthotropic),
    monoclinic: table(...orthotropic, { 16: 1.5, 26: -1, 36: 0.8, 45: 0.7 }),
    triclinic: table(...orthotropic, {
      14: 1,
      15: -0.8,
      16: 1.5,
      24: 0.6,
      25: 0.5,
      26: -1,
      34: -0.7,
      35: 0.9,
      36: 0.8,
      45: 0.7,
      46: -0.5,
      56: 0.4,
    }),
  };
}

/** Every iteration does the same arithmetic, so their number is the cost of a step. */
function underAnisotropy(): Check[] {
  const count = (soil: MaterialInput): number => {
    const block = beddedBlock(8, 0, 20);
    const ground = {
      width: 4,
      length: 4,
      divisions: [8, 8],
      layers: [{ material: 'soil', thickness: 4, divisions: 8 }],
    };
    return solve({ ...block, ground, materials: { soil }, method: { solver: 'schwarz' } }).stats.linearIterations;
  };
  const spread = (counts: number[]): number => 100 * (Math.max(...counts) / Math.min(...counts) - 1);
  const { kh, kv, porosity, grainDensity } = beddedSoil(0);
  const classes = Object.values(symmetryClasses()).map(({ C = [] }) => {
    const grains = { C: C.map((row) => row.map((entry) => 2 * Number(entry))) };
    return count({ C, grains, kh, kv, porosity, grainDensity });
  });
  const angles = [0, 30, 45, 90];
  return [
    atMost('Spread of the cost as the grains turn', spread(angles.map((x) => count(beddedSoil(x)))), 20, '%'),
    atMost(
      'Spread as the whole soil turns',
      spread(angles.map((x) => count({ ...beddedSoil(x), rotation: { x } }))),
      20,
      '%',
    ),
    atMost('Spread from isotropic to triclinic', spread(classes), 20, '%'),
  ];
}

export const ITERATION_COUNTS: readonly VerificationCase[] = [
  {
    id: 'multigrid-counts',
    title: 'Iterations of the multigrid solver under refinement',
    reference: 'Its own count on a mesh of half the divisions, and a quarter more',
    isLong: true,
    run: () => underRefinement(VARIANTS, 12, 24),
  },
  {
    id: 'schwarz-counts',
    title: 'Iterations of the schwarz solver under rotation and each class of symmetry',
    reference: 'The cheapest case, and a fifth more',
    isLong: false,
    run: underAnisotropy,
  },
];
