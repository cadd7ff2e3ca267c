import Excel from 'exceljs';
import { strFromU8, unzipSync } from 'fflate';
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import Papa from 'papaparse';
import { beforeAll, describe, expect, test } from 'vitest';
import { type Point, thinned } from '../../src-main/report/figures/chart.ts';
import { Raster } from '../../src-main/report/figures/raster.ts';
import { tabulatedRows } from '../../src-main/report/sections/probes.ts';
import { fingerprint } from '../../src-main/report/subject.ts';
import { safeFileName } from '../../src-main/system/files.ts';
import { COLUMN, Scratch, STRIP } from './support.ts';

const scratch = new Scratch();
const TITLE = '../<script>alert(1)</script> Δσ Глина & "co"\u0001';
const PROBES = ['=1+1', '</text><b>@A1'];
const named = (...points: number[][]): object => ({
  title: TITLE,
  probes: points.map((at, i) => ({ name: PROBES[i], at })),
});
const text = (name: string): string => readFileSync(scratch.path(name), 'utf8');

// Drained at once, the column settles by q H / E = 100 mm and carries all 100 kPa as effective stress.
const DRAINED = {
  ...COLUMN,
  ...named([0], [-10]),
  materials: { clay: { ...COLUMN.materials.clay, K0: 0.5 } },
  stages: [{ ...COLUMN.stages[0], name: '-A1', analysis: 'drained', steps: 2 }],
  output: { times: [1e8] },
};

async function succeed(...args: string[]): Promise<void> {
  const { status, stderr } = await scratch.cli(...args);
  expect(status, stderr).toBe(0);
}

beforeAll(async () => {
  await succeed('run', scratch.write('job.json', DRAINED));
  await succeed('run', 'job.json', '--set', 'materials.clay.E=20 MPa');
  await succeed(
    'run',
    scratch.write('strip.json', { ...STRIP, ...named([0, 0], [2, -1]) }),
    '--project',
    'job.porewave',
  );
  await succeed('export', 'job.porewave', '1', '--csv', 'out.csv', '--xlsx', 'out.xlsx', '--vtk', 'vtk');
});

describe('exports', () => {
  test('CSV has units, and no text that a spreadsheet would evaluate', () => {
    const last = Papa.parse<Record<string, string>>(text('out.csv').trim(), { header: true }).data.at(-1)!;
    expect(last).toMatchObject({ 'Time (s)': '100000000', Stage: "'-A1", 'Run status': 'done' });
    expect(Number(last["'=1+1: Settlement (mm)"])).toBeCloseTo(100, 6);
    expect(Number(last[`${PROBES[1]}: Vertical effective stress (kPa)`])).toBeCloseTo(100, 6);
  });

  test('XLSX has numbers as numbers and text as text', async () => {
    const { worksheets } = await new Excel.Workbook().xlsx.readFile(scratch.path('out.xlsx'));
    const [about, first] = worksheets;
    const column = (first.getRow(1).values as string[]).indexOf('=1+1: Settlement (mm)');
    expect(first.getRow(first.rowCount).getCell(column).value).toBeCloseTo(100, 6);
    expect(about.getColumn(2).values.join()).toMatch(/Глина.*K0 has no effect/);
    for (const part of Object.values(unzipSync(readFileSync(scratch.path('out.xlsx'))))) {
      expect(strFromU8(part)).not.toMatch(/<f[ >]/);
    }
  });

  test('VTK files take a safe name and stay in their folder', () => {
    const name = 'script-alert-1-script-Δσ-Глина-co-run-1';
    expect(readdirSync(scratch.path('vtk')).sort()).toEqual([`${name}-0000.vtu`, `${name}.pvd`]);
    expect(text(`vtk/${name}.pvd`)).toContain(`timestep="100000000" file="${name}-0000.vtu"`);
    expect(['', '..', 'CON'].map(safeFileName)).toEqual(['untitled', 'untitled', 'CON_']);
  });
});

describe('reports', () => {
  test('HTML compares runs, warns first, keeps text as text and needs no other file', async () => {
    await succeed('report', 'job.porewave', '1', '2', '3', '--out', 'all.html');
    const html = text('all.html');
    expect(html).not.toMatch(/<script|<b>|(src|href)="(?!data:)/);
    expect(html).toContain('&#60;script&#62;alert(1)');
    expect(html).toMatch(/K0 has no effect[^]*1\. Differences/);
    expect(html).toContain('<td>materials.clay.E</td><td>10 MPa</td><td>20 MPa</td>');
    for (const settlement of ['100.0', '50.00'])
      expect(html).toContain(`<td>=1+1</td><td class="number">${settlement}`);
    expect(html).toContain('data:image/png');
    expect(html).not.toMatch(/>[^<]*(NaN|undefined|NOT A COMPLETE)/);
  });

  test('DOCX holds the text and the figures, and is kept in the project', async () => {
    await succeed('report', 'job.porewave', '3', '--out', 'strip.docx');
    const parts = unzipSync(readFileSync(scratch.path('strip.docx')));
    const body = strFromU8(parts['word/document.xml']);
    expect(body).toContain('&lt;script&gt;alert(1)&lt;/script&gt; Δσ Глина');
    expect(body).not.toContain('\u0001');
    const [drawings, bitmaps] = ['.svg', '.png'].map((ending) =>
      Object.keys(parts).filter((name) => name.endsWith(ending)),
    );
    expect(drawings.length).toBeGreaterThanOrEqual(5);
    // They are named by their content, so blank ones would be fewer.
    expect(bitmaps.map((name) => Buffer.from(parts[name]).readUInt32BE(16))).toEqual(drawings.map(() => 1238));
    expect((await scratch.json('inspect', 'job.porewave')).value.reports.at(-1).name).toBe('strip.docx');
  });

  test('PDF prints Greek and Cyrillic, the results and the fingerprint', async ({ skip }) => {
    await succeed('report', 'job.porewave', '1', '--out', 'one.pdf');
    expect(text('one.pdf')).toMatch(/^%PDF[^]*DejaVuSansCondensed/);
    const { error, stdout } = spawnSync('pdftotext', ['-layout', scratch.path('one.pdf'), '-'], { encoding: 'utf8' });
    skip(error !== undefined, 'pdftotext is not installed');
    expect(stdout).toContain('Δσ Глина');
    expect(stdout).toMatch(/=1\+1 +1157\.4 d +100\.0/);
    expect(stdout).toContain(fingerprint(DRAINED).slice(0, 32));
  });

  test('an unknown ending or run is refused', async () => {
    const wrongEnding = await scratch.cli('report', 'job.porewave', '1', '--out', 'a.txt');
    expect(wrongEnding).toMatchObject({ status: 2, stderr: expect.stringMatching(/\.pdf, \.docx or \.html/) });
    const wrongRun = await scratch.cli('report', 'job.porewave', '9', '--out', 'a.pdf');
    expect(wrongRun).toMatchObject({ status: 2, stderr: expect.stringMatching(/has no run 9/) });
  });

  test('the fingerprint follows values, not the order of keys', () => {
    expect(fingerprint({ b: [1], a: 2 })).toBe(fingerprint({ a: 2, b: [1] }));
    expect(fingerprint({ a: 2, b: [1] })).not.toBe(fingerprint({ a: 2, b: [2] }));
  });

  test('a table of some output times has the end of every stage', () => {
    const times = Array.from({ length: 111 }, (_, i) => i);
    expect(tabulatedRows(times, [{ start: 0, duration: 13 }]).slice(0, 4)).toEqual([0, 10, 13, 20]);
  });

  test('a thinned curve keeps a peak of one step', () => {
    const kept = thinned(
      Array.from({ length: 50_000 }, (_, i): Point => [i, i === 12_345 ? -7 : 0]),
      false,
    );
    expect(kept.length).toBeLessThan(5000);
    expect(kept).toContainEqual([12_345, -7]);
  });

  test('a picture shows the nearer face, with its values interpolated', () => {
    const raster = new Raster(5, 5, 99);
    const draw = (depth: number, values: number[]): void =>
      raster.triangle(
        [
          [0, 0, depth],
          [4, 0, depth],
          [0, 4, depth],
        ],
        values,
        Math.round,
      );
    draw(1, [0, 4, 40]);
    draw(2, [7, 7, 7]);
    expect([...raster.pixels.subarray(5, 10)]).toEqual([10, 11, 12, 13, 99]);
  });
});
