// What any installed copy of the program must do.
import { strFromU8, unzipSync } from 'fflate';
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { promisify } from 'node:util';
import Papa from 'papaparse';
import { expect, onTestFinished, test } from 'vitest';
import { COLUMN, type Scratch, terzaghi } from '../src-main/support.ts';

export const execute = promisify(execFile);

export function checkInstalled(scratch: Scratch, [program, ...first]: readonly string[], env = process.env): void {
  const options = { cwd: scratch.folder, env: { ...env, POREWAVE_HOME: scratch.path('home') } };
  const porewave = (...args: string[]) => execute(program, [...first, ...args], options);
  const read = (name: string): Buffer => readFileSync(scratch.path(name));

  test("solves Terzaghi's column", async () => {
    await porewave('run', scratch.write('column.json', COLUMN));
    await porewave('export', 'column.porewave', '1', '--csv', 'out.csv');
    const last = Papa.parse<Record<string, string>>(String(read('out.csv')).trim(), { header: true }).data.at(-1)!;
    const [, millimetres] = Object.entries(last).find(([heading]) => /surface.*settlement/i.test(heading))!;
    expect(Number(millimetres) / 1000 / terzaghi(1e8).settlement).toBeCloseTo(1, 2);
  });

  test('writes XLSX, DOCX and PDF', async () => {
    await porewave('export', 'column.porewave', '1', '--xlsx', 'out.xlsx');
    expect(strFromU8(unzipSync(read('out.xlsx'))['xl/workbook.xml'])).toContain('surface');
    await porewave('report', 'column.porewave', '1', '--out', 'out.docx');
    expect(Object.keys(unzipSync(read('out.docx')))).toContainEqual(expect.stringMatching(/^word\/media\/.*\.png$/));
    await porewave('report', 'column.porewave', '1', '--out', 'out.pdf');
    expect(read('out.pdf').toString('latin1')).toMatch(/^%PDF-.*DejaVuSansCondensed-Bold.*%%EOF\s*$/s);
  });

  test('serves the window and its examples', async () => {
    const args = [...first, 'open', 'column.porewave', '--no-launch'];
    const host = spawn(program, args, { ...options, stdio: ['ignore', 'pipe', 'inherit'] });
    const exited = once(host, 'exit');
    onTestFinished(() => void host.kill());
    const { value: url } = await createInterface(host.stdout)[Symbol.asyncIterator]().next();
    const [Cookie] = (await fetch(url, { redirect: 'manual' })).headers.getSetCookie()[0].split(';');
    const ask = (path: string, body?: string) =>
      fetch(new URL(path, url), { method: body ? 'POST' : 'GET', body, headers: { Cookie } });
    const [, script] = /<script[^>]* src="([^"]+)"/.exec(await (await ask('/')).text())!;
    expect((await ask(script)).headers.get('content-type')).toMatch(/javascript/);
    const withMesh = await (await ask('/api/model/add', '{"example": "five-spot"}')).json();
    expect(Object.keys(withMesh.input.files)).toEqual(['five-spot.msh']);
    host.kill();
    expect(await exited).toEqual([0, null]);
  });
}
