import { expect, test } from 'vitest';
import { attempt, solve } from '../../../core/verification/solve.ts';

const soil = { lambda: 6e6, G: 2e6, k: 2.5e-9, biot: { alpha: 0.9, modulus: 5e6 } };
const strip = { on: 'top', x: [0, 4], pressure: 1e5 };
const model = {
  format: 1,
  geometry: 'plane-strain',
  ground: { width: 10, divisions: 20, layers: [{ material: 'soil', thickness: 10 }] },
  materials: { soil },
  stages: [{ duration: 4e6, loads: [strip] }],
  probes: [
    { name: 'top', at: [0, 0] },
    { name: 'inside', at: [3, -4] },
  ],
  output: { times: [0, 1.534e6, 4e6] },
  method: { scheme: 'lattice-boltzmann' },
};
const READINGS = [
  ['top', 'settlement'],
  ['inside', 'excessPressure'],
  ['inside', 'verticalEffectiveStress'],
  ['inside', 'horizontalEffectiveStress'],
] as const;

test.each(
  Object.entries({
    rollers: {},
    'tied sides and a drained base': { boundaries: { sides: { support: 'tied' }, bottom: { flow: 'drained' } } },
    'a sealed top, a smooth base and an initial stress': {
      boundaries: { top: { flow: 'sealed' }, bottom: { support: 'roller', flow: 'drained' } },
      materials: { soil: { ...soil, unitWeight: 2e4 } },
      initialStress: 'k0',
    },
    'an embankment, a second stage and a jump between steps': {
      stages: [
        {
          duration: 1e6,
          loads: [
            {
              embankment: { height: 3, crest: 4, slope: 1, unitWeight: 2e4 },
              history: [
                [0, 0],
                [1e6, 1],
              ],
            },
          ],
        },
        {
          duration: 3e6,
          steps: 200,
          loads: [
            {
              ...strip,
              history: [
                [0, 0],
                [2.2345e6, 0],
                [2.2345e6, 1],
              ],
            },
          ],
        },
      ],
    },
    'a column with a source and a body force': {
      geometry: 'column',
      ground: { layers: model.ground.layers },
      stages: [{ duration: 4e6, loads: [{ bodyForce: ['1e3 * z'] }, { source: '1e-9' }] }],
      probes: model.probes.map(({ name, at }) => ({ name, at: at.slice(1) })),
    },
  }),
)('the lattice follows finite elements with %s', (_, changes) => {
  const [own, usual] = [{ formulation: { id: 'lattice', rows: 40 } }, {}].map((method) =>
    solve({ ...model, ...changes, method }, { threads: 1 }),
  );
  for (const [probe, quantity] of READINGS) {
    const wanted = usual.series(probe, quantity);
    // Stresses are small differences, so they are judged against the load of 100 kPa.
    const margin = quantity.endsWith('Stress') ? 0.5 : 0.02 * Math.max(...wanted.map(Math.abs));
    own
      .series(probe, quantity)
      .forEach((value, i) => expect(Math.abs(value - wanted[i]), quantity).toBeLessThan(margin));
  }
  expect(own.stats.balanceError).toBeLessThan(1e-9);
  expect(own.warnings).toEqual([]);
});

test('threads do not change the result', () => {
  const wide = {
    ...model,
    ground: { width: 325, divisions: 4, layers: [{ material: 'soil', thickness: 10, divisions: 2 }] },
    stages: [
      {
        duration: 1e5,
        steps: 5,
        loads: [
          {
            ...strip,
            history: [
              [0, 0],
              [1e5, 1],
            ],
          },
        ],
      },
    ],
    output: { frames: 1 },
    method: { formulation: { id: 'lattice', rows: 16 } },
  };
  const [one, two] = [1, 2].map((threads) => solve(wide, { threads }));
  expect(one.series('top', 'settlement')[0]).toBeGreaterThan(0);
  expect(two.frames).toEqual(one.frames);
});

test('a run goes on from its end, but only on its own lattice', () => {
  const [first, both] = [model.stages, [...model.stages, { duration: 2e6 }]].map((stages) => ({
    ...model,
    stages,
    output: {},
  }));
  const later = solve(both, { from: solve(first).checkpoint });
  expect(later.frames.at(-1)).toEqual(solve(both).frames.at(-1));
  expect(() => solve(both, { from: solve({ ...first, method: {} }).checkpoint })).toThrow(/same lattice/);
});

test.each([
  [{ materials: { soil: { ...soil, biot: { alpha: 1, modulus: 'incompressible' } } } }, /needs compressible/],
  [{ materials: { soil: { ...soil, k: [1e-8, 1e-8, 1e-9] } } }, /one permeability/],
  [{ boundaries: { right: { flow: 'drained' } } }, /"right" is not/],
  [{ stages: [{ duration: 4e6, loads: [{ ...strip, on: { elevation: -2 } }] }] }, /only on the top and the bottom/],
  [{ stages: [{ duration: 4e6, loads: [{ ...strip, plate: true }] }] }, /rigid plate/],
  [{ ground: { ...model.ground, width: 10.01 } }, /whole number/],
  [{ stages: [{ duration: 1e12, loads: [strip] }] }, /would take over/],
])('it refuses what it cannot model: %#', (changes, message) => {
  expect(() => solve({ ...model, ...changes })).toThrow(message);
});

test('it warns of strong coupling, short steps and too few pseudo-steps', () => {
  const warningsOf = (changes) => attempt({ ...model, ...changes }).warnings.join();
  expect(warningsOf({ materials: { soil: { ...soil, biot: { alpha: 1, modulus: 2e7 } } } })).toMatch(
    /coupling is strong.* is 2,/,
  );
  expect(warningsOf({ stages: [{ ...model.stages[0], steps: 2000 }] })).toMatch(/diffusion number/);
  const ramp = [
    {
      duration: 4e6,
      loads: [
        {
          ...strip,
          history: [
            [0, 0],
            [4e6, 1],
          ],
        },
      ],
    },
  ];
  expect(warningsOf({ stages: ramp, method: { scheme: { id: 'lattice-boltzmann', pseudoSteps: 2 } } })).toMatch(
    /may lag/,
  );
});
