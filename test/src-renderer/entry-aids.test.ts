import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, describe, expect, test } from 'vitest';
import library from '../../assets/materials.json';
import { parseModel } from '../../core/model/parse.ts';
import { derivedOf, timeTo90 } from '../../src-renderer/model/derived.ts';
import { LENGTH, timeKind, toEntry } from '../../src-renderer/model/entry.ts';
import { readPairs, readValues, writePairs } from '../../src-renderer/model/history-text.ts';
import { type Path, valueAt } from '../../src-renderer/model/json-path.ts';
import { readLayers } from '../../src-renderer/model/layer-paste.ts';
import { drawableOf } from '../../src-renderer/model/preview/drawable.ts';
import { loadShapes } from '../../src-renderer/model/preview/load-shapes.ts';
import { membraneShapes } from '../../src-renderer/model/preview/membrane-shapes.ts';
import { sheetFor } from '../../src-renderer/model/preview/sheet.ts';
import { timeLeft } from '../../src-renderer/project/time-left.ts';
import { UndoHistory } from '../../src-renderer/project/undo.ts';
import { shownUnit, unitSystem } from '../../src-renderer/ui/units.ts';
import { ROOT } from '../e2e/launch.ts';
import { readExample } from '../e2e/workbench.ts';

afterEach(() => void (unitSystem.value = 'si'));

test('US display converts what is shown', () => {
  unitSystem.value = 'us';
  expect(toEntry('3.048 m', LENGTH)).toEqual({ text: '10', unit: 'ft' });
  expect(toEntry('6 in', LENGTH)).toEqual({ text: '6', unit: 'in' });
  expect(toEntry('5 min', timeKind(false))).toEqual({ text: '5', unit: 'min' });
  expect(shownUnit({ symbol: 'kPa', size: 1e3 })).toEqual({ symbol: 'psf', size: expect.closeTo(47.88026, 5) });
  expect(shownUnit({ symbol: 'kN/m³', size: 1e3 }).size).toBeCloseTo(157.0875, 4);
});

describe('pasted layers', () => {
  test('take their units from the headings', () => {
    expect(readLayers('Soil\tThickness (ft)\tE [MPa]\tnu\r\nsand\t2,5\t30\t0,3\r\nclay\t4 m\t\t\r\n')).toEqual({
      layers: [
        { material: 'sand', thickness: '2.5 ft' },
        { material: 'clay', thickness: '4 m' },
      ],
      materials: new Map([
        ['sand', { E: '30 MPa', nu: 0.3 }],
        ['clay', {}],
      ]),
    });
  });

  test.each([
    ['material\tthickness\tE\nsand\t2\t30', /Row 2: E has no unit/],
    ['material\tthickness\tcolour\nsand\t2\tred', /"colour" is unknown/],
    ['sand\t2\t4\t18', /Row 1.*more columns/],
    ['sand\t2 kPa', /Row 1.*wrong unit/],
    ['material\tthickness\tnu\nsand\t2\t0.3\nsand\t2\t0.2', /Row 3.*other values/],
  ])('are refused when unclear: %j', (text, problem) => {
    expect(readLayers(text)).toEqual({ problem: expect.stringMatching(problem) });
  });
});

test('a history reads from pasted text, and reads back', () => {
  const days = timeKind(false);
  const pairs = [
    ['0 d', 0],
    ['2.5 d', 0.5],
    ['1 yr', 1],
  ];
  expect(readPairs('0\t0\n2,5\t0,5\n1 yr, 1\n', days)).toEqual(pairs);
  expect(readPairs(writePairs(pairs, days), days)).toEqual(pairs);
  expect(readValues('0\n0,5\n-1, 2e-1')).toEqual([0, 0.5, -1, 0.2]);
});

test('derived values follow the closed forms', () => {
  const column = (path: Path): unknown => valueAt(readExample('column'), path);
  // cv = k M / γw = 1e-6 m²/s, and 0.848 H² / cv = 981.6 d.
  expect(derivedOf(column, 'clay')[0]).toBe('cv 31.6 m²/yr');
  expect(timeTo90(column, 'clay', '10 m')).toBe('982 d');
  const materials = { sand: { G: '20 MPa', K: '40 MPa', k: 1e-5, porosity: 0.5, grainDensity: 2650 } };
  expect(derivedOf((path) => valueAt({ materials }, path), 'sand')).toContain('Vs 105 m/s');
});

test.each(Object.entries(library))("the library's %s can be run under its own weight", (name, material) => {
  const ground = { width: 10, layers: [{ material: name, thickness: 5 }] };
  const input = { format: 1, geometry: 'plane-strain', initialStress: 'k0', ground, stages: [{ duration: 1 }] };
  expect(parseModel({ ...input, materials: { [name]: material } }).soils[0].density).toBeGreaterThan(1000);
});

const layered = readdirSync(join(ROOT, 'assets/examples'))
  .flatMap((file) => /(.*)\.json$/.exec(file)?.[1] ?? [])
  .filter((name) => readExample(name).ground);

test.each(layered)('%s is drawn with its loads and membranes', (name) => {
  const { model, liftOf, isGroundOnly } = drawableOf(readExample(name))!;
  const sheet = sheetFor(model, 0);
  const paths = [
    ...model.stages.flatMap((stage) => loadShapes(stage, sheet, liftOf)),
    ...membraneShapes(model, sheet),
  ].map(({ path }) => path);
  expect(isGroundOnly).toBe(false);
  expect(paths.join('')).toMatch(/^M[-+\d.\sMLmlhaze]+$/);
});

test('the time left follows the pace so far', () => {
  expect(timeLeft({ fraction: 0.25, at: 100 }, { fraction: 0.5, at: 110 })).toBe('about 20 s left');
  expect(timeLeft({ fraction: 0.1, at: 100 }, { fraction: 0.1, at: 110 })).toBeUndefined();
});

test('typing in one field, or one action, is one step of undo', async () => {
  const history = new UndoHistory();
  for (const [state, place] of ['a x', 'b x', 'c y'].map((edit) => edit.split(' '))) await history.record(state, place);
  history.record('d', 'geometry');
  history.record('e', 'probes');
  expect(history.past).toEqual(['a', 'c', 'd']);
  expect([history.undo('f'), history.undo('d'), history.redo('c'), history.redo('d')]).toEqual(['d', 'c', 'd', 'f']);
});
