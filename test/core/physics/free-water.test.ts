import { describe, expect, it } from 'vitest';
import flume from '../../../assets/examples/flume.json' with { type: 'json' };
import { boxMesh } from '../../../core/mesh/box.ts';
import { evenLines } from '../../../core/mesh/spacing.ts';
import type { ModelInput } from '../../../core/model/schema.ts';
import { solve } from '../../../core/verification/solve.ts';

const FLUME = flume as ModelInput;
const [STAGE] = FLUME.stages;
const changed = (more: object) => ({ ...FLUME, ...more }) as ModelInput;
const loaded = (...loads: object[]) => changed({ stages: [{ ...STAGE, loads }] });
const reynolds = (input: ModelInput) => solve(input).stats.measures?.['Largest Reynolds number'] ?? NaN;

describe('free water', () => {
  it('flows as fast as in a long flume, and says nothing while the flow creeps', () => {
    const { setup, warnings, stats } = solve(FLUME);
    const [gradient, depth, viscosity, rootOfPermeability] = [10 / 0.6, 0.05, 1.4, 1e-3];
    const surface = (gradient * depth * (depth / 2 + rootOfPermeability)) / viscosity;
    expect(setup.method.formulation.id).toBe('stokes-biot');
    expect(warnings).toEqual([]);
    // The open ends let a little more through than an endless flume does.
    expect((stats.measures?.['Reynolds number'] ?? 0) / ((1260 * surface * depth) / viscosity)).toBeCloseTo(1.03, 1);
  });

  it('warns of a Reynolds number above 1, and of a stage too short for the water to start', () => {
    expect(solve(loaded({ on: 'left', pressure: 100 })).warnings.join()).toMatch(/Reynolds number .* reaches 7\.\d/);
    expect(solve(changed({ stages: [{ ...STAGE, duration: 1 }] })).warnings.join()).toMatch(/settle into its flow/);
  });

  it('loses no water where a drained face meets the bed', () => {
    const tight = changed({
      materials: { ...FLUME.materials, gravel: { E: 2e7, nu: 0.3, permeability: 1e-16, porosity: 0.4 } },
      boundaries: { right: { flow: 'drained' } },
      stages: [{ duration: 1e6, steps: 4, loads: [{ on: 'top', pressure: 1e3 }] }],
    });
    expect(reynolds(tight)).toBeLessThan(1e-6);
  });

  it('leaves water and incompressible ground at rest under a pressure, however the bed curves', () => {
    const mesh = boxMesh([evenLines(0, 0.6, 6), evenLines(-0.15, 0, 6)], 'tri6', (row) => Number(row < 4));
    const { coordinates } = mesh;
    for (let i = 0; i < coordinates.length; i += 2)
      coordinates[i + 1] += 0.02 * Math.sin(12 * coordinates[i]) * Math.sin((Math.PI * coordinates[i + 1]) / 0.15);
    const input = changed({
      water: { viscosity: 1.4, bulkModulus: 'incompressible' },
      boundaries: {},
      stages: [{ duration: 60, steps: 2, loads: [{ on: 'top', pressure: 1e3 }] }],
      output: { frames: 1 },
    });
    const { excessPressure, darcyFlux, displacement } = solve(input, { mesh }).frames[0].fields;
    expect(excessPressure?.on).toBe('cells');
    expect(Math.max(...excessPressure!.values.map((p) => Math.abs(p - 1e3)))).toBeLessThan(1e-6);
    expect(Math.max(...darcyFlux!.values.map(Math.abs))).toBeLessThan(1e-9);
    expect(Math.max(...displacement!.values.map(Math.abs))).toBeLessThan(1e-13);
  });

  it('continues a stored run as if it had not stopped', () => {
    const first = { ...STAGE, loads: [{ name: 'pump', on: 'left', pressure: 10 }] };
    const second = { duration: 60, steps: 2, remove: ['pump'], boundaries: { bottom: { head: 0.001 } } };
    const both = changed({ stages: [first, second], output: undefined });
    const from = solve(changed({ stages: [first], output: undefined })).checkpoint;
    const [whole, continued] = [solve(both), solve(both, { from })].map(({ series }) =>
      series('base', 'excessPressure').at(-1),
    );
    expect(whole).toBeCloseTo(1.26 * 9.81e-3, 9);
    expect(continued).toBeCloseTo(whole!, 12);
  });

  it.each(['fractional', 'factored', 'fractional-apart', 'coupled', 'diagonal'])(
    'solves the flume with "%s"',
    (preconditioner) => {
      const small = changed({
        ground: { ...FLUME.ground, divisions: 4 },
        stages: [{ ...STAGE, steps: 1 }],
        output: { frames: 1 },
      });
      const solver = { id: 'fractional-minres', preconditioner, maxIterations: 3000 };
      const [direct, iterated] = [solve(small), solve({ ...small, method: { solver } })];
      expect(iterated.series('bed', 'displacementX')[0] / direct.series('bed', 'displacementX')[0]).toBeCloseTo(1, 6);
      expect(iterated.stats.residualHistory?.at(-1)).toBeLessThan(1e-8);
      expect(iterated.stats.measures?.['True residual of p']).toBeLessThan(1e-6);
    },
  );

  it.each([
    [changed({ materials: { ...FLUME.materials, liquid: { freeWater: { slip: 1 }, E: 1e6 } } }), /no other key/],
    [changed({ materials: { ...FLUME.materials, liquid: { freeWater: { slip: 0 } } } }), /greater than zero/],
    [changed({ materials: { ...FLUME.materials, gravel: { freeWater: { slip: 1 } } } }), /has no bed/],
    [changed({ method: { formulation: 'u-p' } }), /cannot model free water/],
    [changed({ method: { scheme: 'monolithic' } }), /does not apply/],
    [changed({ geometry: 'axisymmetric', boundaries: {}, method: { formulation: 'stokes-biot' } }), /axial symmetry/],
    [changed({ boundaries: { left: { head: 1 } } }), /takes no head/],
    [changed({ boundaries: { bottom: { support: 'free' } } }), /ground is free to move/],
    [changed({ boundaries: { top: { support: 'fixed' } }, water: { bulkModulus: 'incompressible' } }), /shut in/],
    [loaded({ on: 'left', inflow: 1e-3 }), /lies on free water/],
    [loaded({ on: { elevation: -0.025 }, pressure: 1 }), /lies on free water/],
    [loaded({ on: 'top', pressure: 1 }), /does nothing/],
  ])('refuses what it cannot model: %#', (input, message) => expect(() => solve(input)).toThrow(message));
});
