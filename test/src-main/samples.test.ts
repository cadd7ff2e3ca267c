// Public files of each kind, held against facts that were counted from them by other means.
import { existsSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { describe, expect, test } from 'vitest';
import { modelFiles } from '../../core/formats/model-files.ts';
import { solve } from '../../core/verification/solve.ts';
import { factsOf } from '../../src-main/files/facts.ts';
import { parseReadings } from '../../src-main/monitoring/readings.ts';
import { ROOT } from '../../src-main/system/installation.ts';

const FOLDER = resolve(ROOT, '../shared/samples');
const bytesOf = (name: string) => readFileSync(resolve(FOLDER, name));
const facts = (name: string) => factsOf(bytesOf(name), name);
const near = (value: number, digits = 3) => expect.closeTo(value, digits);

describe.skipIf(!existsSync(FOLDER))('the sample', () => {
  test.each<[string, number, object, object]>([
    [
      'geolayers_2d_v41.msh',
      1389,
      { tri3: 2520, line2: 256 },
      {
        SedimentLayer1: 69,
        SedimentLayer2: 146,
        SedimentLayer3: 230,
        RockBed: 2075,
        Left: 8,
        Bottom: 120,
        Right: 8,
        Top: 120,
      },
    ],
    ['insulated_v22.msh', 67, { tri3: 111, line2: 21 }, { wire: 45, insulation: 66, convection: 21 }],
    [
      'square_v22_binary.msh',
      142,
      { tri3: 242, line2: 40, point: 4 },
      { interior: 242, bottom: 10, rightside: 10, topleft: 1 },
    ],
    [
      'reverse_fault_v41_binary.msh',
      348,
      { tri3: 637, line2: 76, point: 2 },
      { 'material-id:2': 166, boundary_ypos: 26, fault: 13, splay_end: 1 },
    ],
    ['cube_v41_binary_size4.msh', 131, { tet4: 364, tri3: 160 }, { domain: 364, boundary: 160 }],
    ['mixed_tri_quad_v41.msh', 56, { tri3: 16, quad4: 36, line2: 22 }, { domain: 52, boundary: 22 }],
    ['disc_tri6_v41.msh', 262, { tri6: 119, line3: 23, point: 1 }, {}],
    ['sphere_tet10_v41.msh', 1310, { tet10: 722, tri6: 322, line3: 10, point: 2 }, {}],
    [
      'sector_hex20_v41.msh',
      51,
      { hex20: 4, quad8: 16 },
      { domain: 4, bottom: 4, start: 2, outer: 2, end: 2, inner: 2, top: 4 },
    ],
    ['cube_ascii.vtu', 64, { hex8: 27 }, { '-1': 1, 3: 25, 9: 1 }],
    ['quarter_quad8_base64.vtu', 2863, { quad8: 906 }, { 0: 906 }],
    ['two_materials_base64_zlib.vtu', 6, { quad4: 2 }, { 0: 1, 1: 1 }],
    ['mechanics_2d_appended_zlib.vtu', 1235, { tri3: 2320 }, { 0: 148, 1: 2172 }],
    ['fracture_appended_raw.vtu', 190, { quad4: 162 }, {}],
  ])('mesh %s', (name, nodes, cells, groups) => {
    expect(facts(`mesh/${name}`)).toMatchObject({ nodes, cells, groups, warnings: [] });
  });

  test('quarter disc shrinks evenly under a pressure on its rim', () => {
    const [E, nu, pressure] = [1e7, 0.3, 1e5];
    const model = {
      ...{ format: 1, geometry: 'plane-strain', materials: { soil: { E, nu, k: 1e-9, porosity: 0.4 } } },
      mesh: { file: 'mesh/quarter_quad8_base64.vtu', boundaries: { rim: { except: ['left', 'bottom'] } } },
      boundaries: { left: { support: 'roller' }, bottom: { support: 'roller' } },
      stages: [{ analysis: 'drained', loads: [{ on: 'rim', pressure }] }],
      probes: [{ name: 'p', at: [3, 8] }],
    };
    const millimetres = solve(model, { files: modelFiles(bytesOf) })
      .history('p', 'settlement')
      .at(-1);
    expect(millimetres).toBeCloseTo((1e3 * 8 * pressure * (1 + nu) * (1 - 2 * nu)) / E, 7);
  });

  test('mesh in LZMA is refused by name', () => {
    expect(() => facts('mesh/quarter_circle_appended_lzma.vtu')).toThrow('compressed with LZMA');
  });

  test.each([
    ['NIS090.AT2', 4096, 0.01, -0.502749, 7.09],
    ['RSN8883_14383980_13849090.AT2', 16396, 0.005, near(0.09567882, 7), 28.035],
    ['RSN175_IMPVALL_E12140.AT2', 7814, 0.005, 0.1449186, 10.84],
    ['chichi_two_column.txt', 11800, 0.005, 0.1828707, 17.885],
    ['two_column_tab.txt', 4413, 0.01, 294.3, 18.66],
  ])('record %s', (name, samples, dt, peak, peakTime) => {
    expect(facts(`motion/${name}`)).toMatchObject({
      kind: 'record',
      samples,
      dt,
      peak,
      peakTime,
      unit: name.endsWith('AT2') ? 'g' : null,
    });
  });

  test.each([
    ['settlement_rod_E990M.csv', 47, ['2014-10-30', '2015-11-25'], { column: '7', unit: 'm' }, [0, 2.011]],
    ['standpipe_dino_B42B0003.csv', 196, ['1913-08-27', '1963-08-28'], { column: '6' }, [-0.16, 0.58]],
    ['groundwater_head_heby.csv', 3911, ['1980-01-15', '2020-11-16'], { unit: 'm' }, [78.22, 79.28]],
  ])('table %s', (name, rows, [from, to], options, range) => {
    expect(facts(`monitoring/${name}`)).toMatchObject({
      rows,
      columns: expect.arrayContaining([expect.objectContaining({ from, to })]),
    });
    const { times, values } = parseReadings(bytesOf(`monitoring/${name}`), name, 'settlement', {
      ...options,
      start: from,
    });
    expect([times.length, times.at(-1)]).toEqual([rows, (Date.parse(to) - Date.parse(from)) / 1e3]);
    expect([Math.min(...values), Math.max(...values)]).toEqual(range.map((value) => near(value, 9)));
  });

  test.each([
    ['riverdale_park_belfast.ags', 34, 1210, { LOCA: 5, GEOL: 28, CONG: 2, CONS: 10 }, 'CP01A', 6.9, [0.035, 0.47]],
    ['dlr_woolwich.ags', 42, 5590, { LOCA: 25, GEOL: 200, CONG: 2, CONS: 14 }, 'BH106', 50, [0.004, 1.3]],
    ['fettercairn_bom.ags', 13, 74, { LOCA: 2, GEOL: 14 }, 'BH1', 4.8, []],
  ])('AGS4 file %s', (name, count, rows, some, deepest, depth, range) => {
    const { groups, boreholes } = facts(`ags/${name}`);
    expect([Object.keys(groups).length, Object.values(groups).reduce((a, b) => a + b)]).toEqual([count, rows]);
    expect(groups).toMatchObject(some);
    expect(boreholes.find(({ id }) => id === deepest).strata.at(-1).base).toBe(depth);
    const mv = boreholes
      .flatMap(({ strata }) => strata.flatMap(({ increments }) => increments.map((own) => own.mv * 1e6)))
      .sort((a, b) => a - b);
    expect(mv).toHaveLength(groups.CONS ?? 0);
    expect(mv.toSpliced(1, mv.length - 2)).toEqual(range.map((value) => near(value, 9)));
  });

  test('fields of SPE10', () => {
    const first = { count: 2000, first: 69.449, last: 26.544, min: 0.001, max: near(998.915), mean: near(162.897) };
    expect(facts('spe10/model1_perm.inc').keywords).toEqual({ PERMX: first, PERMY: first, PERMZ: first });
    expect(facts('spe10/model2_layers84_85_permx.txt')).toMatchObject({
      count: 26400,
      first: 0.064542,
      last: 0.53603,
      min: 0.000665,
      max: 20000,
      mean: near(565.572),
    });
    expect(facts('spe10/model2_layers84_85_poro.txt')).toMatchObject({
      count: 26400,
      first: 0.12171,
      last: 0.15208,
      mean: near(0.200776, 6),
    });
  });
});
