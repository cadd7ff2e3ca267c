// The studies of De Marchi et al. (2024), sections 4.2 and 4.3, on assumed dimensions; and splitting in a plane wave.
import splittingColumn from '../../assets/examples/splitting-column.json' with { type: 'json' };
import splitting3d from '../../assets/examples/splitting-3d.json' with { type: 'json' };
import { parseModel } from '../model/parse.ts';
import type { ModelInput } from '../model/schema.ts';
import { waveSpeeds } from '../model/wave-speeds.ts';
import { evenlySpaced, measureSplitting } from '../results/signals.ts';
import { beddedBlock, beddedSoil } from './bedded-soil.ts';
import { atLeast, atMost, type Check, follows, near, type VerificationCase, within } from './check.ts';
import { solve } from './solve.ts';

/** The grains' angle, the direction, and the speeds with the water sliding freely: fast P, both S and slow P. */
const SLIDING: [number, number[], number[]][] = [
  [0, [1, 0, 0], [180.103, 66.915, 51.832, 109.024]],
  [30, [0, 1, 0], [189.347, 66.915, 51.571, 112.866]],
  [45, [0, 0, 1], [223.313, 51.832, 51.469, 82.785]],
  [90, [0, 0, 1], [369.699, 51.832, 51.832, 80.346]],
];

function planeWave(): Check[] {
  const solution = solve(splittingColumn as ModelInput);
  const times = solution.records.map(({ time }) => time);
  const [x, y] = (['velocityX', 'velocityY'] as const).map((id) =>
    evenlySpaced(times, solution.history('surface', id)),
  );
  const { delay = NaN, fastDirection = NaN } = measureSplitting(x, y) ?? {};
  return [
    ...SLIDING.map(([angle, direction, speeds]) => {
      const { soils, water } = parseModel(beddedBlock(1, angle, 1));
      return follows(
        `${angle}°, along ${'xyz'[direction.indexOf(1)]}: the four speeds`,
        waveSpeeds(soils[0], water, direction)?.sliding ?? [],
        speeds,
        'm/s',
        1e-5,
      );
    }),
    near('Measured delay over 40 m', 1000 * delay, 40_000 * (1 / 46.429 - 1 / 47.073), 'ms', 0.02),
    within('Measured direction of the fast wave', fastDirection, -45, '°', 2),
  ];
}

/** The pressure peaks again where echoes from the walls meet. That peak needs the finer step: it moves by 3.7 %. */
const FIRST_ECHO = 0.12;

function stepSize(): Check[] {
  const peaks = (theta: number, steps: number): number[] => {
    const pulse = { on: 'top', x: [0, 0.5], pressure: 1e5, history: 't < 0.04 ? sin(25 * pi * t) : 0' };
    const solution = solve({
      ...beddedBlock(1, 0, 1),
      geometry: 'plane-strain',
      ground: { width: 10.5, divisions: [84], layers: [{ material: 'soil', thickness: 10, divisions: 80 }] },
      materials: { soil: beddedSoil(0) },
      stages: [{ analysis: 'dynamic', duration: 0.2, steps, loads: [pulse] }],
      probes: [
        { name: 'C', at: [0, 0] },
        { name: 'A', at: [5, 0] },
        { name: 'B', at: [5, -2] },
      ],
      output: { frames: 1, envelopes: false },
      method: { scheme: { id: 'monolithic', theta } },
    });
    const series = [
      solution.history('C', 'settlement'),
      solution.history('A', 'settlement'),
      solution.history('B', 'excessPressure').filter((_, i) => solution.records[i].time < FIRST_ECHO),
    ];
    return series.map((values) => Math.max(...values.map(Math.abs)));
  };
  const [coarse, fine, dampedCoarse, dampedFine] = [0.5, 1].flatMap((theta) =>
    [200, 400].map((steps) => peaks(theta, steps)),
  );
  return ['Settlement under the load', 'Settlement 5 m away', 'Pressure of the direct wave below that'].flatMap(
    (label, i) => [
      near(`${label}: θ = 0.5, step halved`, fine[i], coarse[i], '', 0.02),
      atMost(`${label}: θ = 1 is lower`, dampedFine[i], fine[i]),
      atLeast(`${label}: and rises as the step falls`, dampedFine[i], dampedCoarse[i]),
    ],
  );
}

function mirroredProbes(): Check[] {
  const gap = (x: number): number => {
    const model = splitting3d as ModelInput;
    const solution = solve({ ...model, materials: { ...model.materials, bedded: beddedSoil(x) } });
    const [a, b] = ['along-x', 'along-y'].map((probe) => solution.history(probe, 'settlement'));
    return (100 * Math.max(...a.map((value, i) => Math.abs(value - b[i])))) / Math.max(...a.map(Math.abs));
  };
  return [
    atMost('0°: gap between probes mirrored in x = y', gap(0), 0.01, '%'),
    atLeast('45°: the same gap', gap(45), 1, '%'),
  ];
}

export const SPLITTING: readonly VerificationCase[] = [
  {
    id: 'splitting',
    title: 'The four wave speeds, and measured shear-wave splitting',
    reference: 'Roots of the Biot-Christoffel equation',
    isLong: false,
    run: planeWave,
  },
  {
    id: 'wave-studies',
    title: 'A strip pulse against the step, and a buried pulse with turned grains',
    reference: 'The findings of De Marchi et al. (2024), sections 4.2 and 4.3',
    isLong: true,
    run: () => [...stepSize(), ...mirroredProbes()],
  },
];
