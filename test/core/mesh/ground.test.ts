import { expect, test } from 'vitest';
import { meshGround } from '../../../core/mesh/ground.ts';
import { parseModel } from '../../../core/model/parse.ts';
import { clay, sectionWith } from '../model/models.ts';

function linesOf(changes) {
  const mesh = meshGround(parseModel(sectionWith(changes)));
  const corners = [...mesh.blocks[0].nodes].filter((_, i) => i % 8 < 4);
  return [0, 1].map((axis) =>
    [...new Set(corners.map((node) => mesh.coordinates[2 * node + axis]))].sort((a, b) => a - b),
  );
}

const sizes = (lines) => lines.slice(1).map((x, i) => x - lines[i]);

test('cells are graded toward load edges, drained faces and permeable layers, and never exceed the size', () => {
  const layers = [
    { material: 'clay', thickness: 6 },
    { material: 'sand', thickness: 6 },
  ];
  const [x, z] = linesOf({
    ground: { width: 20, elementSize: 1, layers },
    materials: { clay, sand: { ...clay, k: 1e-5 } },
  });
  expect(Math.max(...sizes(x), ...sizes(z))).toBeLessThanOrEqual(1 + 1e-9);
  expect(sizes(x)[x.indexOf(1)]).toBeLessThan(0.3);
  expect(Math.max(sizes(z).at(-1), sizes(z)[z.indexOf(-6)])).toBeLessThan(0.15);
  expect(Math.min(sizes(z)[0], sizes(x).at(-1))).toBeGreaterThan(0.8);
});

test('equal divisions stay equal under a pressure, but make room for a plate and an inner plane', () => {
  const stage = (load) => ({ stages: [{ duration: 1, loads: [{ on: 'top', pressure: 1, x: [1.1, 2.5], ...load }] }] });
  expect(linesOf(stage({}))[0]).toEqual([0, 1, 2, 3, 4]);
  expect(linesOf(stage({ plate: true }))[0]).toEqual([0, 1.1, 2, 2.5, 3, 4]);
  expect(linesOf(stage({ on: { elevation: -0.75 } }))[1]).toEqual([-2, -1.5, -1, -0.75, -0.5, 0]);
});
