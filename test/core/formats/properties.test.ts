// What must hold for any input. Each seed is fixed, so that a failure can be repeated.
import ExcelJS from 'exceljs';
import * as fc from 'fast-check';
import { unzipSync, zipSync } from 'fflate';
import { deflateSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { readGridValues } from '../../../core/formats/grid-values.ts';
import { readHistoryFile } from '../../../core/formats/history-file.ts';
import { inflateInto } from '../../../core/formats/inflate.ts';
import { parseJson } from '../../../core/formats/json.ts';
import { readMeshFile } from '../../../core/formats/meshes/mesh-file.ts';
import { InputError } from '../../../core/model/errors.ts';
import { compileExpression } from '../../../core/model/expression.ts';
import { isFileName } from '../../../core/model/file-references.ts';
import { parseQuantity } from '../../../core/model/units.ts';
import { factsOf } from '../../../src-main/files/facts.ts';
import { AGS, gmsh, PATCH, peer, vtu, VTU_STYLES } from './written.ts';

fc.configureGlobal({ seed: Number(process.env.FUZZ_SEED ?? 1941), numRuns: Number(process.env.FUZZ_RUNS ?? 300) });

const number = fc.double({ min: -1e9, max: 1e9, noNaN: true }).map((x) => x + 0);

function expectResultOrRefusal(read: () => unknown): void {
  try {
    read();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    expect(error.message.length).toBeLessThan(2000);
  }
}

describe('a quantity', () => {
  const LENGTHS = { m: 1, mm: 1e-3, km: 1e3, ft: 0.3048, in: 0.0254 };
  const TIMES = { s: 1, min: 60, h: 3600, d: 86400, yr: 31557600 };
  const unitOf = (sizes: object) => fc.constantFrom(...Object.entries(sizes));

  test('in a compound unit is the product of its parts, however it is spelt', async () => {
    const spelling = fc.constantFrom('L2/T', 'L^2 / T', 'L².T-1', 'L*L/T');
    await fc.assert(
      fc.property(number, unitOf(LENGTHS), unitOf(TIMES), spelling, (x, [length, metres], [time, seconds], form) => {
        const unit = form.replaceAll('L', length).replace('T', time);
        const wanted = (x * metres ** 2) / seconds;
        expect(Math.abs(parseQuantity(`${x} ${unit}`, 'diffusivity').value - wanted)).toBeLessThanOrEqual(
          1e-14 * Math.abs(wanted) + 1e-300,
        );
        expect(parseQuantity(`${x} ${unit}`, 'speed').problem).toMatch('wrong unit');
      }),
    );
  });

  test('is finite or is refused, whatever is typed', async () => {
    const typed = fc.string({ unit: fc.constantFrom(...'0123456789.,eE+-/^* ²mskPa', 'kPa', '1e308') });
    await fc.assert(
      fc.property(fc.oneof(typed, fc.anything()), (given) => {
        const parsed = parseQuantity(given, 'pressure');
        expect('problem' in parsed || Number.isFinite(parsed.value)).toBe(true);
      }),
    );
  });
});

describe('a formula', () => {
  type Term = { text: string; rank: number; of: (t: number) => number };
  const OPERATORS = {
    '+': [1, (a, b) => a + b],
    '-': [1, (a, b) => a - b],
    '*': [2, (a, b) => a * b],
    '/': [2, (a, b) => a / b],
    '^': [4, (a, b) => a ** b],
  };
  const within = ({ text, rank }: Term, least: number) => (rank < least ? `(${text})` : text);
  const { term } = fc.letrec<{ term: Term }>((tie) => ({
    term: fc.oneof(
      { maxDepth: 4 },
      fc.nat(40).map((n) => ({ text: String(n / 8), rank: 5, of: () => n / 8 })),
      fc.constant({ text: 't', rank: 5, of: (t) => t }),
      tie('term').map((a) => ({ text: `-${within(a, 4)}`, rank: 3, of: (t) => -a.of(t) })),
      fc.tuple(tie('term'), tie('term')).map(([a, b]) => ({
        text: `min(${a.text}, sin(${b.text}))`,
        rank: 5,
        of: (t) => Math.min(a.of(t), Math.sin(b.of(t))),
      })),
      fc
        .tuple(fc.constantFrom(...Object.entries(OPERATORS)), tie('term'), tie('term'))
        .map(([[sign, [rank, apply]], a, b]) => ({
          text: `${within(a, rank + Number(sign === '^'))} ${sign} ${within(b, rank + Number(sign !== '^'))}`,
          rank,
          of: (t) => apply(a.of(t), b.of(t)),
        })),
    ),
  }));

  test('with only the brackets that mathematics needs has the value of its tree, and is no file name', async () => {
    await fc.assert(
      fc.property(term, number, ({ text, of }, t) => {
        expect(compileExpression(text, ['t'], 'history')([t])).toBe(of(t));
        expect(isFileName(text)).toBe(false);
      }),
    );
  });

  test('gives a number or is refused, whatever is typed', async () => {
    const words = [...'t1.e()[],?:+-*/^<!="\' ', 'min', 'sin', 'this', 'constructor', '__proto__', '$'];
    await fc.assert(
      fc.property(fc.string({ unit: fc.constantFrom(...words) }), (text) =>
        expectResultOrRefusal(() => expect(typeof compileExpression(text, ['t'], 'history')([1])).toBe('number')),
      ),
    );
  });
});

describe('what is written is read back', () => {
  const values = fc.array(number, { minLength: 3, maxLength: 30 });

  test('from a table, in any dialect, encoding and order', async () => {
    const dialect = fc.constantFrom(
      [',', '.'],
      [';', ','],
      [';', '.'],
      ['\t', ','],
      ['\t', '.'],
      [' ', '.'],
      ['|', '.'],
    );
    const encoding = fc.constantFrom('utf8', 'utf16le', 'latin1' as const);
    const dress = fc.record({
      title: fc.constantFrom('', 'Böschung\n\n', '# a note\n'),
      end: fc.constantFrom('\n', '\r\n', '\r', '\n\n'),
      isReversed: fc.boolean(),
    });
    await fc.assert(
      fc.property(values, dialect, encoding, dress, (given, [separator, mark], bytes, { title, end, isReversed }) => {
        const lines = given.map((value, i) => `${i / 2}${separator}${value}`.replaceAll('.', mark));
        const text = `${title}Time (s)${separator}Factor\n${(isReversed ? lines.reverse() : lines).join('\n')}`;
        const read = readHistoryFile(Buffer.from(text.replaceAll('\n', end), bytes), 'a.csv');
        expect(read).toMatchObject({ times: given.map((_, i) => i / 2), values: given, lacks: undefined });
      }),
    );
  });

  test('from dates, or their order is asked for', async () => {
    const days = fc.uniqueArray(fc.integer({ min: -20_000, max: 30_000 }), { minLength: 2, maxLength: 5 });
    const style = fc.constantFrom('en-GB', 'en-US', 'de-DE', 'sv-SE', 'ja-JP', 'nl-NL');
    await fc.assert(
      fc.property(days, style, fc.constantFrom('numeric', 'long' as const), (given, locale, month) => {
        const format = new Intl.DateTimeFormat(locale === 'sv-SE' && month === 'long' ? 'fr-FR' : locale, {
          year: 'numeric',
          month,
          day: 'numeric',
          timeZone: 'UTC',
        });
        const sorted = given.toSorted((a, b) => a - b);
        const bytes = Buffer.from(
          `Date;Value\n${given.map((day) => `${format.format(day * 864e5)};${day}`).join('\n')}`,
        );
        const read = (options = {}) => readHistoryFile(bytes, 'a.csv', { start: '1900-01-01', ...options }).times;
        const wanted = sorted.map((day) => (day + 25567) * 86400);
        expect(read({ dateOrder: locale === 'en-US' ? 'mdy' : 'dmy' })).toEqual(wanted);
        try {
          expect(read()).toEqual(wanted);
        } catch (error) {
          expect(error.issues?.[0].path).toBe('dateOrder');
        }
      }),
    );
  });

  test('from a PEER record and an Eclipse file', async () => {
    await fc.assert(
      fc.property(values, fc.boolean(), fc.integer({ min: 1, max: 4 }), (given, isOld, times) => {
        expect(readHistoryFile(Buffer.from(peer(given, 0.005, isOld)), 'a').values).toEqual(given);
        const text = `-- values\nPERMX\n${given.map((value) => `${times}*${value}`).join(isOld ? '\n' : ' ')} /\n`;
        expect(readGridValues(Buffer.from(text), 'a').get('PERMX')).toEqual(
          given.flatMap((value) => Array(times).fill(value)),
        );
      }),
    );
  });

  test('from a mesh in each format', async () => {
    const points = fc.array(fc.tuple(number, number, number), { minLength: 6, maxLength: 6 });
    await fc.assert(
      fc.property(points, fc.constantFrom('2.2', '4.1', ...VTU_STYLES), (given, style) => {
        const mesh = { ...PATCH, points: given };
        const read = readMeshFile(/\d\.\d/.test(style) ? Buffer.from(gmsh(mesh, style)) : vtu(mesh, style), 'a');
        expect([...read.points]).toEqual(given.flat());
        expect(read.blocks.flatMap(({ nodes }) => nodes)).toEqual(PATCH.cells.flatMap(({ nodes }) => nodes));
        expect(read.blocks.flatMap(({ groups }) => groups.map(([{ name }]) => name))).toEqual(['1', '2', '2']);
      }),
    );
  });
});

const book = new ExcelJS.Workbook();
book.addWorksheet('A').addRows([
  ['Date', 'Load'],
  [new Date(0), 1],
  [new Date(1e9), 2.5],
]);
const workbook = new Uint8Array(await book.xlsx.writeBuffer());

describe('a spoilt file gives a result or a refusal, never a crash', () => {
  const WORDS = [
    '',
    '-1',
    '0',
    '1e999',
    '99999999999',
    'NaN',
    '"',
    '\n',
    '<',
    '/',
    '*',
    ',',
    '\0',
    '$End',
    '__proto__',
    'ÿÿÿÿ',
  ];
  const edits = fc.array(
    fc.tuple(
      fc.nat(),
      fc.constantFrom(0, 1, 1, 2, 4, 9, 9999),
      fc.oneof(fc.constantFrom(...WORDS), fc.nat(255).map(String.fromCharCode)),
    ),
    { minLength: 1, maxLength: 3 },
  );
  const spoil = (bytes: Uint8Array, given: [number, number, string][]) =>
    given.reduce((own, [place, cut, word]) => {
      const at = place % (own.length + 1);
      return Buffer.concat([own.subarray(0, at), Buffer.from(word, 'latin1'), own.subarray(at + cut)]);
    }, bytes);
  const whole = (...values: number[]) => Buffer.from(Int32Array.from(values).buffer);
  const binaryMesh = Buffer.concat([
    ...[Buffer.from('$MeshFormat\n2.2 1 8\n'), whole(1), Buffer.from('\n$EndMeshFormat\n$Nodes\n3\n')],
    ...[
      [0, 0, 0],
      [1, 0, 0],
      [0, 1, 0],
    ].flatMap((point, i) => [whole(i + 1), Buffer.from(Float64Array.from(point).buffer)]),
    ...[Buffer.from('\n$EndNodes\n$Elements\n1\n'), whole(2, 1, 2, 1, 5, 1, 1, 2, 3), Buffer.from('\n$EndElements\n')],
  ]);

  test.each<[string, string | Uint8Array]>([
    ['2.msh', gmsh(PATCH, '2.2')],
    ['4.msh', gmsh(PATCH)],
    ['binary.msh', binaryMesh],
    ...VTU_STYLES.map((style): [string, Uint8Array] => [`${style}.vtu`, vtu(PATCH, style)]),
    ['a.at2', peer([0, 1, -2, 3, 4, 5], 0.01)],
    ['a.txt', '3 0.01\n0.01 1\n0.02 -2\n0.03 1\n'],
    ['a.csv', 'Plate 4\nDate;Time;s (mm)\n13.01.2024;09:30;1,5\n14.02.2024;10:00;2\n'],
    ['a.inc', 'PERMX\n1 2*3.5 /\nPORO\n.1 .2 .3\n/\n'],
    ['a.ags', AGS],
    ['a.xlsx', workbook],
  ])('%s', async (name, content) => {
    expect(factsOf(Buffer.from(content), name).warnings).toEqual([]);
    await fc.assert(
      fc.property(edits, (given) => expectResultOrRefusal(() => factsOf(spoil(Buffer.from(content), given), name))),
    );
  });

  test('a part of a workbook', async () => {
    const parts = unzipSync(workbook);
    const part = fc.constantFrom(...Object.keys(parts).filter((name) => /sheet|workbook|styles|strings/i.test(name)));
    await fc.assert(
      fc.property(part, edits, (name, given) =>
        expectResultOrRefusal(() =>
          factsOf(zipSync({ ...parts, [name]: spoil(parts[name], given) }, { level: 0 }), 'a.xlsx'),
        ),
      ),
    );
  });

  test('a model', async () => {
    const model = Buffer.from('{"format": 1, "a": [1.5e3, "x\\n", {"b": null}]}');
    await fc.assert(
      fc.property(edits, (given) => expectResultOrRefusal(() => parseJson(spoil(model, given).toString(), 'a'))),
    );
  });
});

test.each<[string, string, string | Uint8Array]>([
  ['cut short', 'a.msh', '$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n4000000000\n'],
  ['more than 1,000,000 cells', 'a.vtu', vtu(PATCH, 'zlib').toString().replace('Cells="3"', 'Cells="4000000000"')],
  ['levels of nesting', 'a.vtu', `<VTKFile type="UnstructuredGrid">${'<a>'.repeat(1e5)}`],
  ['undefined entity', 'a.vtu', '<!DOCTYPE a [<!ENTITY b "c">]><VTKFile type="UnstructuredGrid">&b;</VTKFile>'],
  ['more than 10,000,000 values', 'a.inc', 'PERMX\n4000000000*1 /'],
  ['more than 1,024 columns', 'a.csv', '1,'.repeat(2000)],
])('a file past a limit is refused before it takes memory: %s', (cause, name, content) => {
  expect(() => factsOf(Buffer.from(content), name)).toThrow(cause);
});

test('compressed data are not expanded past their stated size, nor is a size past the limit believed', () => {
  expect(() => inflateInto(new Uint8Array(100), deflateSync(Buffer.alloc(2e7)), 'zlib', 'a')).toThrow('damaged');
  const bytes = Buffer.from(workbook);
  bytes.writeUInt32LE(4e9, bytes.lastIndexOf('xl/workbook.xml') - 22);
  expect(() => factsOf(bytes, 'a.xlsx')).toThrow('more than 256 MB');
});
