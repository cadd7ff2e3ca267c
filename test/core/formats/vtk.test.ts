import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { deflateSync, inflateSync } from 'node:zlib';
import { expect, onTestFinished, test } from 'vitest';
import { prepareAnalysis } from '../../../core/analysis/prepare.ts';
import { VtuWriter, writePvd } from '../../../core/formats/vtk/series.ts';
import { nodeCount, pointOf } from '../../../core/mesh/mesh.ts';
import { parseModel } from '../../../core/model/parse.ts';
import { AXES } from '../../../core/model/quantities.ts';
import type { Geometry } from '../../../core/model/types.ts';

const CASES = [
  ['line3', 'column', 'vtkQuadraticEdge'],
  ['quad8', 'plane-strain', 'vtkQuadraticQuad'],
  ['quad9', 'plane-strain', 'vtkBiQuadraticQuad'],
  ['tri6', 'plane-strain', 'vtkQuadraticTriangle'],
  ['hex20', '3d', 'vtkQuadraticHexahedron'],
  ['hex27', '3d', 'vtkTriQuadraticHexahedron'],
  ['tet10', '3d', 'vtkQuadraticTetra'],
] as const;
const PLANS = [{}, { width: 4, divisions: 2 }, { width: 4, length: 3, divisions: [2, 1] }];
const NAMES = ['sand <&>', 'Глина'];

// With u = GRADIENT x, the strain is the same everywhere and has six different components.
const GRADIENT = [
  [1, 8, 12],
  [0, 2, 10],
  [0, 0, 3],
].map((row) => row.map((entry) => entry * 1e-3));
const STRAIN = [1, 2, 3, 4, 5, 6].map((entry) => entry * 1e-3);
const [LAMBDA, SHEAR] = [2e6, 1e6];
const STRESS = STRAIN.map((strain, i) => 2 * SHEAR * strain + (i < 3 ? LAMBDA * 6e-3 : 0));
const moved = (point: number[]): number[] => GRADIENT.map((row) => row.reduce((sum, g, x) => sum + g * point[x], 0));

/** Two layers, 1 m and 4 m thick, with that displacement and a pressure of 1000 Pa for each metre of depth. */
function writeBlock(cells: string, geometry: Geometry, pressure?): Buffer {
  const axes = AXES[geometry];
  const material = { lambda: LAMBDA, G: SHEAR, k: 1e-6, porosity: 0.4 };
  const layers = NAMES.map((name, i) => ({ material: name, thickness: [1, 4][i], divisions: 1 }));
  const model = parseModel({
    ...{ format: 1, geometry, g: 10, stages: [{ duration: 1 }] },
    ground: { ...PLANS[axes.length - 1], cells, layers },
    materials: Object.fromEntries(NAMES.map((name) => [name, material])),
  });
  const { domain } = prepareAnalysis(model);
  const points = Array.from({ length: nodeCount(domain.mesh) }, (_, node) =>
    [0, 1, 2].map((axis) => pointOf(domain.mesh, node)[axes.indexOf(axis)] ?? 0),
  );
  const displacements = points.flatMap((point) => axes.map((axis) => moved(point)[axis]));
  const fields = {
    displacement: { on: 'nodes', components: axes.length, values: Float64Array.from(displacements) },
    excessPressure: pressure ?? {
      on: 'nodes',
      components: 1,
      values: Float64Array.from(points, ([, , z]) => -1000 * z),
    },
  } as const;
  return Buffer.concat(new VtuWriter(domain, ['A note'], deflateSync).write({ time: 1, stage: 0, fields }));
}

const near = (values: number[], digits: number): unknown[] => values.map((value) => expect.closeTo(value, digits));

/** A Python that has VTK, installed once beside the other tools. */
function pythonWithVtk(): string | undefined {
  const folder = join(import.meta.dirname, '../../../node_modules/.cache/porewave/vtk');
  const onWindows = process.platform === 'win32';
  const python = join(folder, onWindows ? 'Scripts/python.exe' : 'bin/python');
  const works = (program: string, ...args: string[]): boolean =>
    spawnSync(program, args, { timeout: 150_000 }).status === 0;
  const hasVtk = (): boolean => works(python, '-c', 'import vtkmodules.vtkIOXML');
  const install = (): boolean =>
    works(onWindows ? 'python' : 'python3', '-m', 'venv', folder) &&
    works(python, '-m', 'pip', 'install', '--no-deps', '--only-binary=:all:', '--retries=1', 'vtk>=9.3,<10');
  return hasVtk() || (install() && hasVtk()) ? python : undefined;
}

test('a tensor is written as xx yy zz xy yz xz', () => {
  const file = writeBlock('hex20', '3d');
  const offset = Number(/Name="effectiveStress"[^>]* offset="(\d+)"/.exec(file.toString('latin1'))![1]);
  const start = file.indexOf('\n_') + 2 + offset;
  expect(file.readBigUInt64LE(start)).toBe(1n);
  const bytes = inflateSync(file.subarray(start + 32, start + 32 + Number(file.readBigUInt64LE(start + 24))));
  expect(STRESS.map((_, i) => bytes.readDoubleLE(8 * i))).toEqual(near(STRESS, 6));
});

test('frames of one instant stay apart in a series', () => {
  const series = writePvd([0, 0, 10].map((time, i) => ({ time, file: `a&${i}.vtu` })));
  expect([...series.matchAll(/timestep="(.*?)"/g)].map(([, time]) => Number(time))).toEqual([0, 1e-8, 10]);
  expect(series).toContain('file="a&#38;2.vtu"');
});

test("VTK's own reader finds every cell type's sizes, nodes and fields", ({ skip }) => {
  const python = pythonWithVtk() ?? skip('Python with the vtk package could not be had');
  const folder = mkdtempSync(join(tmpdir(), 'porewave-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [cells, geometry] of CASES) writeFileSync(join(folder, cells), writeBlock(cells, geometry));
  const broken = { on: 'cells', components: 1, values: Float64Array.of(0, 10, 50, 70) };
  writeFileSync(join(folder, 'jump'), writeBlock('line3', 'column', broken));
  const paths = [...CASES.map(([cells]) => cells), 'jump'].map((name) => join(folder, name));
  const { stdout, stderr } = spawnSync(python, [join(import.meta.dirname, 'read-vtu.py'), ...paths], {
    encoding: 'utf8',
  });
  expect(stderr).toBe('');
  const grids = JSON.parse(stdout);
  const { points: places, pointData: jump } = grids.at(-1);
  expect(places.map(([, , z], node) => [z, ...jump.excessPressure[node]])).toEqual([
    [-5, 0],
    [-1, 10],
    [-3, 5],
    [-1, 50],
    [0, 70],
    [-0.5, 60],
  ]);

  CASES.forEach(([cells, geometry, className], i) => {
    const { classes, misfit, points, components, materialNames } = grids[i];
    const { pointData, cellData } = grids[i] as Record<string, Record<string, number[][]>>;
    const axes = AXES[geometry];
    expect([classes, materialNames, components.join(' ')]).toEqual([[className], NAMES, 'XX YY ZZ XY YZ XZ']);
    expect(misfit, cells).toBeLessThan(1e-12);
    const sizes = cellData[['Length', 'Area', 'Volume'][axes.length - 1]].flat();
    const sizeOf = (layer: number): number =>
      sizes.reduce((sum, size, c) => sum + (cellData.material[c][0] === layer ? size : 0), 0);
    expect(Math.min(...sizes), cells).toBeGreaterThan(0);
    expect([0, 1].map(sizeOf), cells).toEqual(
      near(
        [1, 4].map((thickness) => thickness * [1, 4, 12][axes.length - 1]),
        9,
      ),
    );
    points.forEach((point: number[], node: number) => {
      const expected = moved(point).map((value, axis) => (axes.includes(axis) ? value : 0));
      expect(pointData.displacement[node]).toEqual(near(expected, 12));
      expect(pointData.excessPressure[node]).toEqual(near([-1000 * point[2]], 9));
    });
    // k / γw × 1000 Pa/m, upward.
    for (const flux of cellData.darcyFlux) expect(flux).toEqual(near([0, 0, 1e-7], 15));
    if (geometry !== '3d') return;
    for (const strain of cellData.strain) expect(strain).toEqual(near(STRAIN, 12));
    for (const stress of cellData.effectiveStress) expect(stress).toEqual(near(STRESS, 6));
  });
});
