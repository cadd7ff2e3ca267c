import { expect, test } from 'vitest';
import { prepareAnalysis } from '../../../core/analysis/prepare.ts';
import { adviseMethods } from '../../../core/analysis/registry.ts';
import { InputError } from '../../../core/model/errors.ts';
import { parseModel } from '../../../core/model/parse.ts';
import { clay, columnWith, sectionWith } from '../model/models.ts';

const prepare = (input) => prepareAnalysis(parseModel(input));
const soil = (changes) => sectionWith({ materials: { clay: { ...clay, ...changes } } });
const loaded = (load, changes = {}) =>
  sectionWith({ stages: [{ duration: 1, loads: [{ on: 'top', pressure: 1e3, ...load }] }], ...changes });
const noStiffness = { E: undefined, nu: undefined };
const shaken = { analysis: 'dynamic', duration: 0.1, loads: [{ on: 'top', pressure: 1e3, history: 'sin(10 * t)' }] };
const heavy = { materials: { clay: { ...clay, grainDensity: 2650 } } };
const table = (off) => Array.from({ length: 6 }, (_, i) => Array.from({ length: 6 }, (_, j) => (i === j ? 1e6 : off)));

test.each(
  [
    [soil({ porosty: 0.4 }), /materials.clay: unknown key "porosty". The nearest is "porosity"/],
    [soil({ E: '10 m' }), /materials.clay.E: "m" is the wrong unit/],
    [soil({ nu: 0.5 }), /materials.clay.nu: Poisson's ratio must lie .* below 0.5/],
    [soil({ G: 1e6 }), /more than one way/],
    [soil({ nu: undefined }), /incomplete. Give E \+ nu/],
    [soil({ ...noStiffness, C: table(2e6) }), /stiffness is not positive definite/],
    [soil({ ...noStiffness, Eh: 1e7, Ev: 1e7, nuHH: 0.3, nuHV: 0.9, Gv: 1e6 }), /stiffness is not positive definite/],
    [
      soil({
        k: [
          [1, 2, 0],
          [2, 1, 0],
          [0, 0, 1],
        ],
      }),
      /permeability is not positive definite/,
    ],
    [soil({ k: 0 }), /permeability is not positive definite/],
    [soil({ grains: { bulkModulus: '9 MPa' } }), /negative storage/],
    [soil({ biot: { alpha: 1, modulus: '-1 GPa' } }), /negative storage/],
    [soil({ porosity: undefined }), /porosity: this is missing/],
    [sectionWith({ format: 2 }), /format 2 is newer/],
    [sectionWith({ probes: [{ name: 'deep', at: [1, -2.01] }] }), /probes\[0\].at: probe "deep" .* outside the mesh/],
    [sectionWith({ probes: [{ name: 'flat', at: [1] }] }), /is \[x, elevation\]/],
    [sectionWith({ boundaries: { bottom: { support: 'free' } } }), /free to move along z/],
    [
      sectionWith({ boundaries: { bottom: { support: 'roller' }, sides: { support: 'free' } } }),
      /free to move along x/,
    ],
    [columnWith({ boundaries: { bottom: { support: 'free' } } }), /free to move along z/],
    [
      columnWith({ boundaries: { top: { support: 'fixed', flow: 'sealed' } } }),
      /sealed and incompressible with every side held/,
    ],
    [sectionWith({ boundaries: { front: { flow: 'drained' } } }), /unknown boundary "front"/],
    [sectionWith({ geometry: 'axisymmetric', boundaries: { left: { flow: 'drained' } } }), /axis of symmetry/],
    [{ ...soil({ k: [1, 2, 1] }), geometry: 'axisymmetric' }, /same in every horizontal direction/],
    [loaded({ x: [3, 5] }), /outside the ground/],
    [loaded({ on: 'right' }), /support carries all of this load/],
    [loaded({ on: { elevation: -3 } }), /not inside the ground/],
    [loaded({ history: [[5, 1]] }), /Start with a pair at time 0/],
    [loaded({ history: { file: 'a.csv' } }), /does not read a history from a file/],
    [sectionWith({ output: { times: ['11 d'] } }), /after the last stage ends/],
    [sectionWith({ stages: [{ duration: 1, remove: ['fill'] }] }), /unknown load "fill"/],
    [
      sectionWith({ ground: { width: 1e3, elementSize: 1e-3, layers: [{ material: 'clay', thickness: 1e3 }] } }),
      /would need .* The largest that fits has about/,
    ],
    [sectionWith({ method: { scheme: 'fixed-stres' } }), /The nearest is "fixed-stress"/],
    [sectionWith({ method: { scheme: { id: 'monolithic', theta: 0.3 } } }), /method.scheme.theta: .* from 0.5 to 1/],
    [sectionWith({ method: { scheme: { id: 'monolithic', tolerance: 1 } } }), /unknown key "tolerance"/],
    [sectionWith({ method: { solver: 'mpr' } }), /"mpr" does not apply/],
    [sectionWith({ stages: [shaken] }), /needs the density/],
    [sectionWith({ ...heavy, stages: [shaken], method: { scheme: 'fixed-stress' } }), /no inertia/],
  ].map(([input, cause]) => [cause, input]),
)('refused: %s', (cause, input) => {
  expect(() => prepare(input)).toThrow(InputError);
  expect(() => prepare(input)).toThrow(cause);
});

test.each([
  [/stiffness of 13.46 Pa/, soil({ E: 10 })],
  [/tilted out of the x-z section/, soil({ k: [2e-9, 2e-9, 1e-9], rotation: { x: 30 } })],
  [/less than one cell/, columnWith({ output: { times: [1] } })],
  [/only 1 step after a sudden change/, sectionWith()],
  [
    /miss its load history/,
    sectionWith({ stages: [{ duration: 10, steps: 4, loads: [{ on: 'top', pressure: 1, history: 'sin(t)' }] }] }),
  ],
  [
    /slowest wave/,
    sectionWith({ ...heavy, stages: [{ ...shaken, loads: [{ on: 'top', pressure: 1, history: 'sin(900 * t)' }] }] }),
  ],
  [/at once/, sectionWith({ ...heavy, stages: [{ ...shaken, loads: [{ on: 'top', pressure: 1 }] }] })],
])('warned: %s', (cause, input) => {
  expect(prepare(input).setup.warnings.join('\n')).toMatch(cause);
});

test('the advice names the default methods and says why the others do not apply', () => {
  const advice = adviseMethods(parseModel(sectionWith({ ...heavy, stages: [shaken] })));
  expect(advice.filter((method) => method.isDefault).map(({ id }) => id)).toEqual(['u-v-w-p', 'monolithic', 'auto']);
  expect(advice.find(({ id }) => id === 'u-p').refusal).toMatch(/no inertia/);
});
