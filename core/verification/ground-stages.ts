import column from '../../assets/examples/column.json' with { type: 'json' };
import type { MaterialInput, ModelInput } from '../model/schema.ts';
import { DAY } from '../model/units.ts';
import { type Check, follows, near, type VerificationCase, within } from './check.ts';
import { type Solution, solve } from './solve.ts';

const COLUMN: ModelInput = { ...(column as ModelInput), output: undefined };
const LOAD = COLUMN.stages[0];
type Stages = ModelInput['stages'];

const last = (solution: Solution, ...read: Parameters<Solution['history']>): number =>
  solution.history(...read).at(-1) ?? NaN;

/** 4 m at 18 kN/m³ over 6 m at 20. */
function layered(
  geometry: ModelInput['geometry'],
  waterTable: number,
  stages: Stages,
  initialStress: 'k0' | 'gravity' = 'k0',
): Solution {
  const soil = { E: 1e7, nu: 0.25, k: 1e-8, porosity: 0.4, K0: 0.5 };
  const plan = { column: [], 'plane-strain': [2], axisymmetric: [2], '3d': [2, 2] }[geometry];
  const layers = [
    { material: 'upper', thickness: 4, divisions: 4 },
    { material: 'lower', thickness: 6, divisions: 6 },
  ];
  return solve({
    ...COLUMN,
    geometry,
    initialStress,
    ground: { width: plan[0], length: plan[1], divisions: plan, waterTable, layers },
    materials: {
      upper: { ...soil, unitWeight: '18 kN/m3', unitWeightAbove: '16 kN/m3' },
      lower: { ...soil, unitWeight: '20 kN/m3' },
    },
    stages,
    probes: [0, -4, -10].map((z, i) => ({ name: ['surface', 'middle', 'base'][i], at: [...plan.map(() => 1), z] })),
  });
}

function atRest(): Check[] {
  const stresses = (label: string, solution: Solution, [vertical, horizontal, pore]: number[]): Check[] => [
    within(`${label}: settlement`, last(solution, 'surface', 'settlement'), 0, 'mm', 1e-8),
    near(`${label}: σ′v at the base`, last(solution, 'base', 'verticalEffectiveStress'), vertical, 'kPa', 1e-9),
    near(`${label}: σ′h`, last(solution, 'base', 'horizontalEffectiveStress'), horizontal, 'kPa', 1e-9),
    near(`${label}: pore pressure`, last(solution, 'base', 'porePressure'), pore, 'kPa', 1e-9),
    within(`${label}: initial imbalance`, solution.setup.initialImbalance ?? NaN, 0, '', 1e-10),
  ];
  const wait = [{ duration: '100 d', steps: 2 }];
  return [
    ...(['column', 'plane-strain', 'axisymmetric', '3d'] as const).flatMap((geometry) =>
      stresses(geometry, layered(geometry, 0, wait), [92, 46, 100]),
    ),
    ...stresses('Under 5 m of water', layered('plane-strain', -5, wait), [92, 46, 150]),
    ...stresses('By gravity, ν = 0.25', layered('plane-strain', 0, wait, 'gravity'), [92, 92 / 3, 100]),
  ];
}

function works(): Check[] {
  // The constrained modulus is 12 MPa.
  const lowered = layered('column', 0, [{ duration: '1000 d', waterTable: 2 }]);
  const [flooded, dry] = [true, false].map((isFlooded) =>
    layered('plane-strain', 0, [{ duration: '1000 d', excavate: { depth: 4, flooded: isFlooded } }]),
  );
  return [
    near(
      'Water table 2 m lower: settlement',
      last(lowered, 'surface', 'settlement'),
      ((16 * 2) / 2 + 16 * 8) / 12,
      'mm',
      1e-4,
    ),
    near('Water table 2 m lower: pore pressure at the base', last(lowered, 'base', 'porePressure'), 80, 'kPa', 1e-4),
    near('4 m dug under water: heave of the floor', -last(flooded, 'middle', 'settlement'), (32 * 6) / 12, 'mm', 1e-4),
    near('4 m dug dry: σ′v at the base', last(dry, 'base', 'verticalEffectiveStress'), 60, 'kPa', 1e-4),
    near('4 m dug dry: pore pressure there', last(dry, 'base', 'porePressure'), 60, 'kPa', 1e-4),
  ];
}

function seepage(): Check[] {
  const steady = (boundaries: ModelInput['boundaries'], loads: Stages[0]['loads']): Solution =>
    solve({ ...COLUMN, boundaries, stages: [{ duration: '50 yr', loads }] });
  const pumped = solve({
    ...COLUMN,
    geometry: 'axisymmetric',
    ground: { width: 100, elementSize: 4, layers: [{ material: 'sand', thickness: 5, divisions: 1 }] },
    materials: { sand: { E: 5e7, nu: 0.3, k: 1e-4 } },
    boundaries: { top: { flow: 'sealed' }, right: { flow: 'drained' } },
    stages: [{ duration: '10 d', steps: 10, loads: [{ at: [0], well: { rate: '2 L/s', screen: [-5, 0] } }] }],
    probes: [{ name: 'near', at: [10, -2] }],
  });
  return [
    near(
      'A head of 3 m at the base: pressure there',
      last(steady({ bottom: { head: 3 } }, []), 'base', 'excessPressure'),
      30,
      'kPa',
      1e-6,
    ),
    near('The same: heave', -last(steady({ bottom: { head: 3 } }, []), 'surface', 'settlement'), 15, 'mm', 1e-4),
    near(
      'Inflow at the base: pressure there',
      last(steady({}, [{ on: 'bottom', inflow: 2e-10 }]), 'base', 'excessPressure'),
      20,
      'kPa',
      1e-4,
    ),
    near(
      "A well: Thiem's drawdown at 10 m",
      -last(pumped, 'near', 'excessPressure'),
      (10 * 2e-3 * Math.log(10)) / (2 * Math.PI * 1e-4 * 5),
      'kPa',
      0.01,
    ),
    within('A well: gap in the fluid balance', pumped.stats.balanceError, 0, '', 1e-8),
  ];
}

function columnStages(): Check[] {
  const crossing = (until: Stages[0]['until']): number =>
    solve({ ...COLUMN, stages: [{ loads: LOAD.loads, until }] }).stages[0].duration / DAY;
  const entered = (clay: MaterialInput): number[] =>
    solve({ ...(column as ModelInput), materials: { clay } }).series('surface', 'settlement');
  const byK = entered({ E: 1e7, nu: 0, k: 1e-9 });
  const pushed = solve({
    ...COLUMN,
    stages: [
      { ...LOAD, duration: '50 yr' },
      { analysis: 'drained', loads: [{ on: 'top', displacement: '10 mm' }] },
    ],
  });
  const [few, many] = [[231.48], [0.3, 7, 100.1, 231.48, 500]].map((days) =>
    solve({ ...COLUMN, output: { times: days.map((d) => d * DAY) } }),
  );
  return [
    near('90 % by settlement', crossing({ degreeBySettlement: 0.9 }), 981.6, 'd', 0.002),
    near('90 % by peak pressure', crossing({ degreeByPressure: 0.9 }), 1193.4, 'd', 0.002),
    near('10 kPa left at most', crossing({ excessPressure: '10 kPa' }), 1193.4, 'd', 0.002),
    follows('By permeability against by k', entered({ E: 1e7, nu: 0, permeability: 1e-16 }), byK, 'mm', 1e-9),
    follows('By cv and mv against by k', entered({ mv: '0.1 m2/MN', nu: 0.3, cv: 1e-6 }), byK, 'mm', 1e-9),
    near('Pushed 10 mm further: in the stage', last(pushed, 'surface', 'settlementSinceDatum'), 10, 'mm', 1e-6),
    near('In all', last(pushed, 'surface', 'settlement'), 110, 'mm', 1e-6),
    near('Effective stress', last(pushed, 'base', 'verticalEffectiveStress'), 110, 'kPa', 1e-6),
    near(
      'With other output times',
      many.series('base', 'excessPressure')[3],
      few.series('base', 'excessPressure')[0],
      'kPa',
      1e-3,
    ),
  ];
}

function continuation(label: string, model: ModelInput, stage: Stages[0] & { duration: number }): Check[] {
  const first = { ...stage, steps: 10 };
  const unbroken = solve({ ...model, stages: [{ ...stage, duration: 2 * stage.duration, steps: 20 }] });
  const from = structuredClone(solve({ ...model, stages: [first] }).checkpoint);
  const resumed = solve({ ...model, stages: [first, { ...first, loads: [] }] }, { from });
  return (['settlement', 'excessPressure'] as const).map((quantity) => {
    const [a, b] = [resumed, unbroken].map((solution) => solution.history('near', quantity).slice(-10));
    return follows(`${label}, ten and ten steps against twenty: ${quantity}`, a, b, '', 1e-10);
  });
}

function continued(): Check[] {
  const model = { ...COLUMN, probes: [{ name: 'near', at: [-1] }] };
  const heavy = {
    ...model,
    water: undefined,
    materials: { clay: { ...COLUMN.materials.clay, k: 1e-2, grainDensity: 2650 } },
  };
  const soft: ModelInput = {
    ...model,
    initialStress: 'k0',
    materials: { clay: { Cc: 0.4, Cr: 0.05, e0: 1.2, nu: 0.3, Ck: 0.6, POP: 3e4, k: 1e-9, unitWeight: 16e3 } },
  };
  return [
    ...continuation('Consolidation', model, { ...LOAD, duration: 1e7 }),
    ...continuation('Soft clay', soft, { ...LOAD, duration: 1e7 }),
    ...continuation('Dynamics', heavy, {
      analysis: 'dynamic',
      duration: 0.02,
      loads: [{ on: 'top', pressure: 1e4, history: 'sin(100 * t)' }],
    }),
  ];
}

export const GROUND_STAGES: readonly VerificationCase[] = [
  {
    id: 'initial-stress',
    title: 'Layered ground at rest, dug and dewatered',
    reference: 'Statics',
    isLong: false,
    run: () => [...atRest(), ...works()],
  },
  {
    id: 'seepage',
    title: 'Heads, inflow and a well',
    reference: "Darcy's law and Thiem's formula",
    isLong: false,
    run: seepage,
  },
  {
    id: 'stages',
    title: 'Goals, prescribed settlement and continued runs',
    reference: "Terzaghi's series; an unbroken run",
    isLong: false,
    run: () => [...columnStages(), ...continued()],
  },
];
