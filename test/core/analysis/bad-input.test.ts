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
const soft = { Cc: 0.4, Cr: 0.05, e0: 1.2, nu: 0.3, phi: 25, POP: 2e4, k: 1e-9, unitWeight: 16e3 };
const softly = (changes, more = {}) =>
  sectionWith({ initialStress: 'k0', materials: { clay: { ...soft, ...changes } }, ...more });
const staged = (...stages) => sectionWith({ ...heavy, initialStress: 'k0', stages });
const drains = { pattern: 'square', spacing: 1, diameter: 0.05, depth: 2 };
const motion = { velocity: 1, label: 'within', history: { ricker: 5 } };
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
    [loaded({ history: { file: 'a.csv' } }), /this file was not read/],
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
    [sectionWith({ initialStress: 'k0' }), /initial stress needs the density/],
    [softly({}, { initialStress: 'none' }), /soft clay "clay" depends on its stress/],
    [softly({ phi: undefined }), /Cam-Clay needs it/],
    [softly({ Calpha: 0.01 }), /columns only/],
    [softly({ Cr: 0.5 }), /less than Cc/],
    [softly({ OCR: 2 }), /Keep one/],
    [softly({ unitWeight: 9e3 }), /effective stress at rest is not above zero/],
    [softly({}, { method: { scheme: 'fixed-stress' } }), /"fixed-stress" does not apply: it is only linear.*"clay"/],
    [softly({}, { method: { solver: 'multigrid' } }), /only linear.*"clay"/],
    [softly({}, { stages: [shaken] }), /"u-v-w-p" does not apply: it is only linear.*"clay"/],
    [loaded({ inflow: 1e-9 }), /two loads/],
    [loaded({ pressure: undefined, inflow: 1e-9 }), /goes straight to a drained face/],
    [loaded({ at: [1, 0] }), /does not go with pressure/],
    [loaded({ on: undefined, pressure: undefined, at: [1, 1], force: [0, 1] }), /outside the ground/],
    [staged({ duration: 1, drains: [{ ...drains, spacing: 0.1 }] }), /5 diameters apart/],
    [staged({ duration: 1, drains: [{ ...drains, depth: 3 }] }), /only 2 m deep/],
    [staged({ until: { degreeBySettlement: 90 } }), /write 0.9/],
    [staged({ analysis: 'drained', excavate: { depth: 1 } }), /seepage to a dry pit/],
    [
      staged(sectionWith().stages[0], { duration: 1, excavate: { depth: 1 } }),
      /stands on ground that stage "Stage 2" digs away/,
    ],
    [staged({ analysis: 'dynamic', duration: 1, motion }), /would hold the ground back/],
    [staged({ analysis: 'dynamic', duration: 1, motion: { ...motion, label: 'outcrop' } }), /compliant base/],
    [sectionWith({ boundaries: { left: { support: 'tied' } } }), /both must say so/],
    [sectionWith({ ...heavy, stages: [shaken], method: { scheme: 'fixed-stress' } }), /no inertia/],
  ].map(([input, cause]) => [cause, input]),
)('refused: %s', (cause, input) => {
  expect(() => prepare(input)).toThrow(InputError);
  expect(() => prepare(input)).toThrow(cause);
});

test.each([
  [/stiffness of 13.46 Pa/, soil({ E: 10 })],
  [/tilted out of the x-z section/, soil({ k: [2e-9, 2e-9, 1e-9], rotation: { x: 30 } })],
  [/out of balance by/, { ...staged(sectionWith().stages[0]), boundaries: { right: { support: 'free' } } }],
  [/is dug away/, { ...staged({ duration: 1, excavate: { depth: 1 } }), probes: [{ name: 'a', at: [1, -0.5] }] }],
  [
    /baseline drifts/,
    {
      ...staged({
        analysis: 'dynamic',
        duration: 1,
        motion: { acceleration: 1, label: 'within', history: 'sin(3 * t)' },
      }),
      boundaries: { sides: { support: 'tied' } },
    },
  ],
  [/K0 has no effect/, soil({ K0: 0.5 })],
  [/less than one cell/, columnWith({ output: { times: [1] } })],
  [
    /less than one cell \(2 m\)/,
    columnWith({ ground: { layers: [{ material: 'clay', thickness: 10, divisions: 5 }] }, output: undefined }),
  ],
  [/No water can leave/, columnWith({ boundaries: { top: { flow: 'sealed' } } })],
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
