import ExcelJS from 'exceljs';
import { describe, expect, test } from 'vitest';
import { readAgs } from '../../../core/formats/ags.ts';
import { boreholesOf } from '../../../core/formats/boreholes.ts';
import { readGridValues } from '../../../core/formats/grid-values.ts';
import { readHistoryFile } from '../../../core/formats/history-file.ts';
import { boreholeModel } from '../../../core/model/borehole.ts';
import { parseModel } from '../../../core/model/parse.ts';
import { DAY } from '../../../core/model/units.ts';
import { solve } from '../../../core/verification/solve.ts';
import { AGS, filesOf, peer } from './written.ts';

const clay = { E: 1e7, nu: 0, k: 1e-9, porosity: 0.4, unitWeight: 18e3 };
const column = {
  format: 1,
  geometry: 'column',
  ground: { layers: [{ material: 'clay', thickness: 3 }] },
  materials: { clay },
};
const history = (text: string | Uint8Array, options = {}) => readHistoryFile(Buffer.from(text), 'a.csv', options);
const RAMP = { times: [0, 14 * DAY], values: [0, 1250.5] };

describe('a load history', () => {
  test.each<[string | Buffer, object?]>([
    ['Fill, stage 2\n\nTime (d),Factor\n14,"1,250.5"\n0,0\n'],
    ['# logger 4\nZeit;Faktor\nd;-\n0;0\nrod extended;\n14;1.250,5'],
    ['Time (d),Factor\n[-],[-]\n0,0\n14,1250.5'],
    ['0,0 0,0\n14,0 1250,5', { timeUnit: 'd' }],
    ['Elapsed time (days)  Load factor (-)\n0 0\n14 1.2505D+03'],
    ['Id,Date,Time,Factor\nA,"Mar 1, 2024",9:30 PM,0\nA,"Mar 15, 2024",21:30,1250.5'],
    ['Datum;Faktor\n1. März 2024;0\n15. März 2024;1250,5'],
    ['Date,Factor\n1/3/24,0\n15/3/24,1250.5', { dateOrder: 'dmy' }],
    ['Date,Factor\n45352,0\n45366,1250.5'],
    ['Time (d),101,102\n0,5,0\n14,6,1250.5', { column: '102' }],
    [Buffer.from('\ufeffTime (d)\tFactor\r\n0\t0\r\n14\t1250.5\r\n', 'utf16le')],
    [Buffer.from('Durée (d);Été;B\n0;0;1\n14;1250,5;1', 'latin1'), { column: 'été' }],
  ])('is read from %j', (text, options) => expect(history(text, options)).toMatchObject(RAMP));

  test.each<[string, string]>([
    ['Time (d),Factor\n#DIV/0!,0\n1,1\n2,1', 'line 2'],
    ['Time (d),Factor\nabout 0,0\n1,1\n2,1', 'line 2'],
    ['Time (d),Factor\n0,0 kPa\n1,1 kPa', 'line 2: "kPa" stands beside'],
    ['Time (d);Factor\n0;0 kPa\n1;1 kPa', 'line 2: "0 kPa"'],
    ['Time (d),Factor\n0,\n1,', 'no values'],
    ['Zeit (Tage),Factor\n0,0\n1,1', 'timeUnit'],
    ['Date,Factor\n2024-03-01,\n2024-03-02,1\n2024-03-03,1', 'start'],
    ['Date,Factor\n01/02/2024,0\n01/03/2024,1', 'dateOrder'],
    ['Time (d),A,B\n0,0,0\n1,1,1', 'column'],
    ['Time (d),Factor,Note\n0,0,"open\n1,1,\n2,1,', 'never closed'],
  ])('is not guessed from %j', (text, cause) => expect(() => history(text)).toThrow(cause));

  test.each([false, true])('is read from a workbook, with dates from 1904: %s', async (date1904) => {
    const book = new ExcelJS.Workbook();
    book.properties.date1904 = date1904;
    book.addWorksheet('Notes').addRow(['Fill record']);
    const rows = [
      ['Fill'],
      [],
      [null, 'Date', 'Share'],
      [null, new Date('2024-03-01Z'), 0],
      [null, new Date('2024-03-15Z'), { formula: '1/2', result: 0.5 }],
    ];
    const sheet = book.addWorksheet('Data');
    sheet.addRows(rows);
    sheet.getColumn(3).numFmt = '0%';
    const bytes = Buffer.from(await book.xlsx.writeBuffer());
    expect(history(bytes, { start: '2024-02-29' })).toMatchObject({
      times: [DAY, 15 * DAY],
      values: [0, 50],
      unit: { size: 0.01 },
    });
    expect(() => history(bytes, { sheet: 'data' })).toThrow('The nearest is "Data"');
  });

  const loaded = (text: string, load = {}) =>
    parseModel(
      {
        ...column,
        stages: [{ duration: '20 d', loads: [{ on: 'top', pressure: '1 kPa', history: 'a.csv', ...load }] }],
      },
      filesOf({ 'a.csv': text }),
    );

  test('joins its rows by straight lines, jumps at a repeated time and holds its last value', () => {
    const { at } = loaded('t (d),Load (kPa)\n0,0\n10,40\n10,80').stages[0].loads[0].history;
    expect([at(5 * DAY, 'after'), at(10 * DAY, 'before'), at(10 * DAY, 'after'), at(19 * DAY, 'after')]).toEqual([
      20, 40, 80, 80,
    ]);
  });

  test('warns where its own unit is scaled, and asks for a unit of time that seconds would not fit', () => {
    expect(loaded('t (d),Load (kPa)\n0,0\n10,40').warnings).toEqual([]);
    expect(loaded('t (d),Load (kPa)\n0,0\n10,40', { pressure: '40 kPa' }).warnings[0]).toMatch(
      'by 40. To take them as they stand, give "1 kPa"',
    );
    expect(loaded('t (d),Fill height (m)\n0,0\n10,2').warnings[0]).toMatch('what 1 m stands for');
    expect(() => loaded('0,0\n10,1')).toThrow('stages[0].loads[0].history.timeUnit');
    expect(loaded('0,0\n864000,1').warnings[0]).toMatch('read as seconds');
  });
});

describe('a ground motion', () => {
  const values = [0, 0.1, -0.25, 0.1, 0.05, 0];
  const shaken = (motion: object, files = {}) => {
    const stages = [{ analysis: 'dynamic', duration: 0.1, motion: { label: 'within', direction: 'z', ...motion } }];
    return parseModel({ ...column, stages }, filesOf(files)).stages[0].motion!.velocity;
  };

  test.each<[string, object]>([
    [peer(values, 0.01), {}],
    [peer(values, 0.01, true), { acceleration: '1 g' }],
    [values.map((value, i) => `${i / 100}\t${value}`).join('\n'), { acceleration: '1 g' }],
    [
      `5 0.01\n${values
        .slice(1)
        .map((value, i) => `${(i + 1) / 100} ${value}`)
        .join('\n')}`,
      { acceleration: '1 g' },
    ],
    [
      `Acceleration (cm/s2)\n${values.map((value) => 980.665 * value).join('\n')}`,
      { history: { file: 'a.txt', dt: 0.01 } },
    ],
  ])('from %j has the velocity that its samples add up to', (text, motion) => {
    expect(shaken({ history: 'a.txt', ...motion }, { 'a.txt': text }).at(0.03, 'after')).toBeCloseTo(
      9.80665 * 0.01 * (0.1 - 0.25 + 0.05),
      7,
    );
  });

  test.each<[string, string, object?]>([
    ['motion.acceleration: a.txt does not state its unit', '0 0\n0.01 1\n0.02 0'],
    ['history.dt', '0\n1\n0', { acceleration: 1 }],
    ['is a record of acceleration', peer(values, 0.01), { velocity: 1 }],
    ['promises 6 samples, but 5 follow', peer(values, 0.01).replace(/\S+$/, '')],
  ])('is refused: %s', (cause, text, motion) => {
    expect(() => shaken({ history: 'a.txt', ...motion }, { 'a.txt': text })).toThrow(cause);
  });
});

describe('properties from a file', () => {
  const stages = [{ duration: 1e6, steps: 3, loads: [{ on: 'top', pressure: 1e5 }] }];
  const gridded = (fromFile: object, text: string, more = {}) => {
    const own = {
      ...clay,
      ...Object.fromEntries(Object.keys(fromFile).map((key) => [key === 'permeability' ? 'k' : key, undefined])),
      fromFile,
    };
    return solve({ ...column, materials: { clay: own }, stages, ...more }, { files: filesOf({ g: text }) });
  };

  test('give what layers with the same values give', () => {
    const [probes, moduli, millidarcies] = [[{ name: 'p', at: [-1.4] }], [5, 10, 20], [1, 0.1, 0.1]];
    const materials = Object.fromEntries(
      moduli.map((E, i) => [i, { ...clay, k: undefined, E: `${E} MPa`, permeability: `${millidarcies[i]} mD` }]),
    );
    const ground = { layers: moduli.map((_, i) => ({ material: `${i}`, thickness: 1, divisions: 1 })) };
    const wanted = solve({ ...column, ground, materials, stages, probes });
    const fromFile = {
      E: { file: 'g', keyword: 'YOUNG', unit: 'MPa', grid: [3], rows: 'upward' },
      permeability: { file: 'g', keyword: 'permx', unit: 'mD', grid: [3] },
    };
    const run = gridded(fromFile, 'NOECHO\nPERMX -- top first\n1 2*.1 /\nYOUNG\n20 10\n5\n/', { probes });
    for (const quantity of ['settlement', 'excessPressure'] as const)
      run.history('p', quantity).forEach((value, i) => expect(value).toBeCloseTo(wanted.history('p', quantity)[i], 8));
  });

  test('run along x, then y, then downward, and may differ by direction', () => {
    const values = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12];
    const text = ['X', 'Y', 'Z']
      .map((axis, k) => `K${axis}\n${values.map((value) => value * 10 ** k).join(' ')} /\n`)
      .join('');
    const ground = { width: 3, length: 2, layers: [{ material: 'clay', thickness: 2 }] };
    const { mesh, soils } = gridded(
      { k: { file: 'g', keyword: ['KX', 'KY', 'KZ'], unit: 'um/s', grid: [3, 2, 2] } },
      text,
      { geometry: '3d', ground },
    ).domain;
    const along = (axis: number) =>
      Array.from(mesh.blocks[0].regions, (region) => Math.round(9810e6 * soils[region].mobility[axis][axis]));
    // The mesh's cells are numbered from the bottom.
    expect(along(0)).toEqual([...values.slice(6), ...values.slice(0, 6)]);
    expect(along(2)).toEqual(along(0).map((value) => 100 * value));
  });

  test('warn where the mesh is too coarse for them', () => {
    const ground = { layers: [{ material: 'clay', thickness: 3, divisions: 2 }] };
    expect(gridded({ porosity: { file: 'g', grid: [4] } }, '4*0.3', { ground }).warnings.join()).toMatch(
      'Only 2 of the 4',
    );
  });

  test.each<[string, object, string]>([
    ['porosity.grid: g holds 3 values, and the grid has 2', { porosity: { grid: [2] } }, '.1 .2 .3'],
    ['porosity.part', { porosity: { grid: [2] } }, '.1 .2 .3 .4'],
    ['value 2 of g is 30, but porosity must lie between 0 and 1', { porosity: { grid: [2] } }, '.1 30'],
    ['E.unit: give the unit', { E: { grid: [1] } }, '5'],
    ['say which keyword', { porosity: { grid: [1] } }, 'A\n.1 /\nB\n.2 /'],
    ['MULTIPLY is not carried out', { porosity: { grid: [1] } }, 'PORO\n.1 /\nMULTIPLY\nPORO 2 /\n/'],
  ])('are refused: %s', (cause, given, text) => {
    const fromFile = Object.fromEntries(Object.entries(given).map(([key, own]) => [key, { file: 'g', ...own }]));
    expect(() => gridded(fromFile, text)).toThrow(cause);
  });

  test('take a comma for what it must be, or not at all', () => {
    const read = (text: string) => readGridValues(Buffer.from(text), 'g').get('');
    expect([read('0,5\n1,25'), read('0.5,1.25'), read('1,2,3')]).toEqual([
      [0.5, 1.25],
      [0.5, 1.25],
      [1, 2, 3],
    ]);
    expect(() => read('1,250\n3,500')).toThrow('may be a decimal mark');
  });
});

test('reloading to just beyond the greatest stress is no first loading', () => {
  const reloaded = `${AGS}"DATA","BH1","3.00","3.05","5","201","0.1","",""\n"DATA","BH1","3.00","3.05","6","400","0.2","",""\n`;
  const [{ strata }] = boreholesOf(readAgs(Buffer.from(reloaded), 'a.ags'));
  expect(strata[1].increments.map(({ isLoading }) => isLoading)).toEqual([true, true, true, false, false, true]);
});

test.each([AGS, AGS.replace(/"([\w./]*)"(?=,|$)/gm, '$1').replaceAll('\n', ',,\r\n')])(
  'a borehole becomes layers, with mv and cv of the increment that suits their depth',
  (text) => {
    const [borehole] = boreholesOf(readAgs(Buffer.from(text), 'a.ags'));
    const model = boreholeModel(borehole);
    expect(borehole).toMatchObject({ id: 'BH1', groundLevel: 12.5, warnings: [] });
    expect(model.materials).toMatchObject({
      '1 silt': { mv: '0.2 m2/MN', cv: '9 m2/yr' },
      '2 clay': { mv: '0.5 m2/MN', cv: '2 m2/yr' },
    });
    const run = solve({ ...model, stages: [{ ...model.stages[0], analysis: 'drained', duration: undefined }] });
    expect(run.history('surface', 'settlement').at(-1)).toBeCloseTo(100 * (0.2 * 1 + 0.5 * 5), 6);
  },
);
