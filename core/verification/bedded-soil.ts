// The transversely isotropic test soil of De Marchi et al. (2024), Tables 2 and 3. Its grains are only twice as stiff
// as its skeleton, far softer than any mineral, so that the Biot tensor matters.
import type { MaterialInput, ModelInput } from '../model/schema.ts';

export function beddedSoil(grainAngle: number, kh = 1e-2, kv = 1e-4): MaterialInput {
  const stiffness = (times: number): MaterialInput => ({
    Eh: 15e6 * times,
    Ev: 9e6 * times,
    nuHH: 0.25,
    nuHV: 0.3,
    Gv: 3.6e6 * times,
  });
  return {
    ...stiffness(1),
    kh,
    kv,
    porosity: 0.33,
    grainDensity: 2000,
    grains: { ...stiffness(2), rotation: { x: grainAngle } },
  };
}

/** A walled block of it, in equal cells, under a pulse of 0.04 s at one corner of its top. */
export function beddedBlock(cells: number, grainAngle: number, steps: number): ModelInput {
  const pulse = {
    on: 'top',
    x: [0, 0.5],
    y: [0, 0.5],
    pressure: '100 kPa',
    history: 't < 0.04 ? sin(25 * pi * t) : 0',
  };
  return {
    format: 1,
    geometry: '3d',
    ground: {
      width: 10.5,
      length: 10.5,
      divisions: [cells, cells],
      layers: [{ material: 'soil', thickness: 10, divisions: cells }],
    },
    materials: { soil: beddedSoil(grainAngle) },
    boundaries: { bottom: { support: 'roller' } },
    stages: [{ analysis: 'dynamic', duration: steps / 1000, steps, loads: [pulse] }],
    probes: [{ name: 'source', at: [0, 0, 0] }],
    output: { frames: 1 },
  };
}
