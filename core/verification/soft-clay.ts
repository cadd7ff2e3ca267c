import type { MaterialInput, ModelInput } from '../model/schema.ts';
import { DAY, YEAR } from '../model/units.ts';
import { atMost, type Check, near, type VerificationCase } from './check.ts';
import { terzaghi } from './consolidation-series.ts';
import { solve } from './solve.ts';

const [Cc, Cr, e0] = [0.5, 0.06, 1.5];
/** As heavy as water, so that a surcharge gives it the same effective stress at every depth. */
const CLAY: MaterialInput = { Cc, Cr, e0, nu: 0.3, k: 1e-9, unitWeight: '10 kN/m3' };

function layer(clay: MaterialInput, surcharge: number, stages: ModelInput['stages'], times?: number[]): ModelInput {
  return {
    format: 1,
    geometry: 'column',
    g: 10,
    water: { bulkModulus: 'incompressible' },
    initialStress: 'k0',
    ground: { surcharge, layers: [{ material: 'clay', thickness: 2 }] },
    materials: { clay: { ...CLAY, ...clay } },
    stages,
    probes: [
      { name: 'top', at: [0] },
      { name: 'base', at: [-2] },
    ],
    output: times && { times },
  };
}

const loaded = (pressure: number, duration: number): ModelInput['stages'] => [
  { duration, loads: [{ name: 'fill', on: 'top', pressure }] },
];
/** In mm, of the 2 m layer. */
const compression = (index: number, from: number, to: number): number =>
  (2000 * index * Math.log10(to / from)) / (1 + e0);

function finalSettlement(): Check[] {
  const stages = [...loaded(1e5, 20 * YEAR), { duration: 20 * YEAR, remove: ['fill'] }];
  const [down, up] = solve(layer({ preconsolidation: 8e4 }, 5e4, stages, [20 * YEAR, 40 * YEAR])).series(
    'top',
    'settlement',
  );
  const [heavy] = solve(
    layer({ unitWeight: '16 kN/m3', OCR: 1.5 }, 1e4, [{ analysis: 'drained', loads: [{ on: 'top', pressure: 6e4 }] }]),
  ).series('top', 'settlement');
  const slices = Array.from({ length: 1000 }, (_, i) => 10 + (12 * (i + 0.5)) / 1000);
  const summed =
    slices.reduce(
      (sum, stress) => sum + compression(Cr, stress, 1.5 * stress) + compression(Cc, 1.5 * stress, stress + 60),
      0,
    ) / 1000;
  return [
    near('Across the preconsolidation pressure', down, compression(Cr, 50, 80) + compression(Cc, 80, 150), 'mm', 0.01),
    near('Rebound on unloading', down - up, compression(Cr, 50, 150), 'mm', 0.01),
    near('With self-weight and an OCR', heavy, summed, 'mm', 0.01),
  ];
}

/** With Ck = Cc the coefficient of consolidation stays constant, and the logarithm of the stress diffuses. */
function davisAndRaymond(): Check[] {
  const [factors, cv] = [[0.05, 0.2, 0.6], (1e-13 * 5e4 * (1 + e0) * Math.LN10) / Cc];
  const solution = solve(
    layer(
      { Ck: Cc },
      5e4,
      loaded(1.5e5, (0.6 * 4) / cv),
      factors.map((T) => (T * 4) / cv),
    ),
  );
  return [
    ...factors.flatMap((T, i) => [
      near(
        `Davis and Raymond, T = ${T}: settlement`,
        solution.series('top', 'settlement')[i],
        compression(Cc, 50, 200) * terzaghi.degree(T),
        'mm',
        0.01,
      ),
      near(
        `Davis and Raymond, T = ${T}: base pressure`,
        solution.series('base', 'excessPressure')[i],
        200 * (1 - 0.25 ** terzaghi.pressure(1, T)),
        'kPa',
        0.01,
      ),
    ]),
    atMost('Gap in the fluid balance', solution.stats.balanceError, 1e-8),
  ];
}

/** The layer drains in seconds, so it lies on the one-day line after a day and creeps on from there. */
function creep(): Check[] {
  const [day, later] = solve(layer({ Calpha: 0.02, k: 1e-4 }, 5e4, loaded(5e4, 1000 * DAY), [DAY, 1000 * DAY])).series(
    'top',
    'settlement',
  );
  return [
    near('Creep: settlement after a day', day, compression(Cc, 50, 100), 'mm', 0.01),
    near('Creep in the next three decades', later - day, compression(0.02, 1, 1000), 'mm', 0.01),
  ];
}

/** An undrained test on isotropic, normally consolidated clay, which ends at p′ = p′₀ / 2^(1 − Cr/Cc). */
function undrainedStrength(geometry: 'axisymmetric' | 'plane-strain' | '3d'): Check[] {
  const plan = geometry === '3d' ? [1, 1] : [1];
  const squeeze = {
    on: 'top',
    displacement: 0.2,
    history: [
      [0, 0],
      [1, 1],
    ] as [number, number][],
  };
  const solution = solve({
    ...layer({ phi: 25, K0: 1 }, 1e5, [{ analysis: 'undrained', duration: 1, steps: 50, loads: [squeeze] }]),
    geometry,
    ground: {
      surcharge: 1e5,
      width: 1,
      length: plan[1],
      divisions: plan,
      layers: [{ material: 'clay', thickness: 1, divisions: 1 }],
    },
    boundaries: {
      bottom: { support: 'roller' },
      right: { support: 'free' },
      ...(geometry === '3d' && { back: { support: 'free' } }),
    },
    probes: [{ name: 'p', at: [...plan.map(() => 0.5), -0.5] }],
  });
  const sine = Math.sin((25 * Math.PI) / 180);
  const deviator = ((6 * sine) / (3 - sine)) * 100 * 0.5 ** (1 - Cr / Cc);
  const [vertical, horizontal] = (['verticalEffectiveStress', 'horizontalEffectiveStress'] as const).map(
    (id) => solution.history('p', id).at(-1) ?? NaN,
  );
  return [
    near(
      `Cam-Clay, ${geometry}: undrained strength`,
      (vertical - horizontal) / 2,
      deviator / (geometry === 'plane-strain' ? Math.sqrt(3) : 2),
      'kPa',
      0.01,
    ),
    atMost(`Cam-Clay, ${geometry}: Newton iterations a step`, solution.stats.linearSolves / solution.stats.steps, 5),
  ];
}

export const SOFT_CLAY: VerificationCase = {
  id: 'soft-clay',
  title: 'Compression, creep and strength of soft clay',
  reference: 'The oedometer formulas, Davis and Raymond (1965), and the critical state of Modified Cam-Clay',
  isLong: false,
  run: () => [
    ...finalSettlement(),
    ...davisAndRaymond(),
    ...creep(),
    ...(['axisymmetric', 'plane-strain', '3d'] as const).flatMap(undrainedStrength),
  ],
};
