// The strata of each borehole in an AGS4 file, with mv and cv from the oedometer tests on their samples.
import type { Borehole, Increment, Stratum } from '../model/borehole.ts';
import { refuse } from '../model/errors.ts';
import { type Dimension, parseQuantity } from '../model/units.ts';
import type { AgsFile } from './ags.ts';
import { quoted } from './limits.ts';
import { numberOf } from './number-list.ts';

/** The units that the standard gives these headings, for a file that leaves them out. */
const USUAL_UNITS: Partial<Record<Dimension, string>> = { length: 'm' };

interface Row {
  readonly place: string;
  readonly text: (heading: string) => string;
  /** In SI units; nothing where the cell is empty or holds no number. */
  readonly value: (heading: string, dimension: Dimension) => number | undefined;
}

function rowsOf({ name, groups }: AgsFile, title: string): Row[] {
  const { headings = [], units = [], rows = [] } = groups.get(title) ?? {};
  return rows.map(({ cells, line }) => {
    const text = (heading: string): string => cells[headings.indexOf(heading)] ?? '';
    const value = (heading: string, dimension: Dimension): number | undefined => {
      const number = numberOf(text(heading).replace(',', '.'));
      if (Number.isNaN(number)) return undefined;
      const unit = units[headings.indexOf(heading)] || USUAL_UNITS[dimension];
      if (!unit) refuse(`${name}, group ${title}`, `${heading} has no unit. Add it to the UNIT line.`);
      const parsed = parseQuantity(`${number} ${unit.replace(/\/(a|y)$/, '/yr')}`, dimension);
      return 'value' in parsed ? parsed.value : refuse(`${name}, unit of ${heading}`, parsed.problem);
    };
    return { place: `${name}, line ${line}`, text, value };
  });
}

/** An increment that starts below this share of the greatest stress so far is partly a reloading. */
const NEAR_GREATEST = 0.9;

function incrementsOf(rows: readonly Row[]): Increment[] {
  const specimen = (row: Row): string =>
    ['SAMP_TOP', 'SAMP_REF', 'SAMP_ID', 'SPEC_REF', 'SPEC_DPTH'].map(row.text).join();
  return [...Map.groupBy(rows, specimen).values()].flatMap((own) => {
    let [from, greatest] = [0, 0];
    const ordered = own.toSorted((a, b) => Number(a.text('CONS_INCN')) - Number(b.text('CONS_INCN')));
    return ordered.flatMap(({ value }) => {
      const [depth, to] = [value('SPEC_DPTH', 'length') ?? value('SAMP_TOP', 'length'), value('CONS_INCF', 'pressure')];
      if (depth === undefined || to === undefined) return [];
      const positive = (heading: string, dimension: Dimension): number | undefined =>
        (value(heading, dimension) ?? 0) > 0 ? value(heading, dimension) : undefined;
      const increment = {
        ...{ depth, from, to, isLoading: to > greatest && from >= NEAR_GREATEST * greatest },
        mv: positive('CONS_INMV', 'compressibility'),
        cvRootTime: positive('CONS_CVRT', 'diffusivity'),
        cvLogTime: positive('CONS_CVLG', 'diffusivity'),
      };
      [from, greatest] = [to, Math.max(greatest, to)];
      return increment;
    });
  });
}

function strataOf(rows: readonly Row[], increments: readonly Increment[]): Pick<Borehole, 'strata' | 'warnings'> {
  const warnings: string[] = [];
  const logged = rows.flatMap(({ text, value, place }) => {
    const [top = NaN, base = NaN] = ['GEOL_TOP', 'GEOL_BASE'].map((heading) => value(heading, 'length'));
    if (base > top) return { top, base, description: text('GEOL_DESC') };
    warnings.push(`${place}: a stratum from ${quoted(text('GEOL_TOP'))} to ${quoted(text('GEOL_BASE'))} was left out.`);
    return [];
  });
  const strata = logged
    .sort((a, b) => a.top - b.top)
    .map((stratum, i): Stratum => {
      const above = logged[i - 1]?.base ?? 0;
      if (Math.abs(stratum.top - above) > 1e-6)
        warnings.push(
          `The log ${stratum.top > above ? 'has a gap' : 'overlaps'} between ${above} and ${stratum.top} m.`,
        );
      const holds = ({ depth }: Increment): boolean => depth >= stratum.top && depth < stratum.base;
      return { ...stratum, increments: increments.filter(holds) };
    });
  const stray = increments.find(({ depth }) => !strata.some(({ top, base }) => depth >= top && depth < base));
  if (stray) warnings.push(`The oedometer test at ${stray.depth} m lies in no stratum.`);
  return { strata, warnings };
}

export function boreholesOf(file: AgsFile): Borehole[] {
  const [places, strata, tests, strikes] = ['LOCA', 'GEOL', 'CONS', 'WSTG'].map((title) =>
    Map.groupBy(rowsOf(file, title), ({ text }) => text('LOCA_ID')),
  );
  return [...new Set([...places.keys(), ...strata.keys()])].map((id) => ({
    id,
    groundLevel: places.get(id)?.[0].value('LOCA_GL', 'length'),
    waterStrikes: (strikes.get(id) ?? []).flatMap(({ value }) => value('WSTG_DPTH', 'length') ?? []),
    ...strataOf(strata.get(id) ?? [], incrementsOf(tests.get(id) ?? [])),
  }));
}
