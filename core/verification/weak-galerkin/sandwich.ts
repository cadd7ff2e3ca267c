// Wang and Liu's second example, as a model: a tight layer in a clamped cube that is loaded and drained on top.
import { total } from '../../model/dense.ts';
import { Sampler } from '../../results/sampler.ts';
import { solve, type Solution } from '../solve.ts';
import { unitBox } from './unit-box.ts';

const [STEPS, STEP] = [10, 1e-3];

export function sandwich(cells: number): Solution {
  const box = unitBox({ dimension: 3, cells, lambda: 1, G: 1, storage: 0 });
  const layer = (material: string, thickness: number): { material: string; thickness: number; divisions: number } => ({
    material,
    thickness,
    divisions: thickness * cells,
  });
  const beside = 0.5 + 0.5 / cells;
  return solve({
    ...box,
    ground: { ...box.ground, layers: [layer('solid', 0.25), layer('tight', 0.5), layer('solid', 0.25)] },
    materials: { ...box.materials, tight: { ...box.materials.solid, permeability: 1e-8 } },
    boundaries: Object.fromEntries(
      Object.keys(box.boundaries ?? {}).flatMap((name) => (name === 'top' ? [] : [[name, { support: 'fixed' }]])),
    ),
    stages: [{ duration: STEPS * STEP, steps: STEPS, loads: [{ on: 'top', pressure: 1 }] }],
    probes: [
      { name: 'top', at: [0.5, 0.5, 0] },
      ...Array.from({ length: cells }, (_, i) => ({ name: `${i}`, at: [beside, beside, (i + 0.5) / cells - 1] })),
    ],
    output: { times: Array.from({ length: STEPS }, (_, i) => (i + 1) * STEP) },
    method: { formulation: 'q1-weak-galerkin' },
  });
}

/** In Pa at the end, from the bottom up. */
export const centreColumn = (run: Solution, cells: number): number[] =>
  Array.from({ length: cells }, (_, i) => 1e3 * run.series(`${i}`, 'excessPressure')[STEPS - 1]);

/** From the frames alone: the worst gaps in a cell's balance and between a face's two fluxes, against the largest term. */
export function conservation({ domain, frames }: Solution, cells: number): { inCells: number; onFaces: number } {
  const [sampler, count, strides] = [new Sampler(domain), cells ** 3, [1, cells, cells ** 2]];
  const [volumes, worst] = [new Float64Array(count), { inCells: 0, onFaces: 0 }];
  for (const frame of frames.filter(({ time }) => time > 0)) {
    const through = (cell: number, axis: number, side: number): number =>
      (STEP * sampler.read(frame, 0, cell, [0.5, 0.5, 0.5].with(axis, side)).darcyFlux[axis]) / cells ** 2;
    let [largest, inCells, onFaces] = [0, 0, 0];
    for (let cell = 0; cell < count; cell++) {
      const { strain } = sampler.read(frame, 0, cell, [0.5, 0.5, 0.5]);
      const volume = (strain[0] + strain[1] + strain[2]) / count;
      const terms = [
        volume - volumes[cell],
        ...strides.flatMap((_, axis) => [through(cell, axis, 1), -through(cell, axis, 0)]),
      ];
      volumes[cell] = volume;
      largest = Math.max(largest, ...terms.map(Math.abs));
      inCells = Math.max(inCells, Math.abs(total(terms)));
      strides.forEach((stride, axis) => {
        if (Math.floor(cell / stride) % cells === cells - 1) return;
        onFaces = Math.max(onFaces, Math.abs(terms[1 + 2 * axis] - through(cell + stride, axis, 0)));
      });
    }
    worst.inCells = Math.max(worst.inCells, inCells / largest);
    worst.onFaces = Math.max(worst.onFaces, onFaces / largest);
  }
  return worst;
}
