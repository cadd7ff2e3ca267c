// What a chart shows, in SI units, and how it becomes the numbers on the axes.
import type { DisplayUnit } from '../../core/model/display.ts';

export type AxisScale = 'linear' | 'log' | 'root';

export interface Axis {
  readonly label: string;
  /** As shown. */
  readonly unit: DisplayUnit;
  readonly scale?: AxisScale;
  /** Time follows the scale chosen for all charts. */
  readonly isTime?: boolean;
  readonly isReversed?: boolean;
  /** Marked at whole numbers only. */
  readonly isCount?: boolean;
}

export interface Curve {
  readonly name: string;
  readonly x: readonly number[];
  readonly values: readonly number[];
  /** Curves with the same index share a colour. */
  readonly colour: number;
  /** 0 or absent is a solid line, and each higher number another pattern of dashes. */
  readonly dash?: number;
  readonly isPoints?: boolean;
}

export interface Plot {
  readonly x: Axis;
  readonly y: Axis;
  readonly curves: readonly Curve[];
  /** Both axes get one range and one length, so that directions are true. */
  readonly isSquare?: boolean;
  /** What a reader of the chart alone must know. It goes into saved pictures and copied tables. */
  readonly note?: string;
}

export const titleOf = ({ label, unit: { symbol } }: Axis): string => (symbol ? `${label} (${symbol})` : label);

/** Where a value lies along an axis. A logarithmic axis has no place for zero. */
export function placeOn({ unit, scale }: Axis, value: number): number | undefined {
  if (!Number.isFinite(value) || (scale === 'log' && value <= 0) || (scale === 'root' && value < 0)) return undefined;
  return scale === 'root' ? Math.sqrt(value / unit.size) : value / unit.size;
}

export const valueOn = ({ unit, scale }: Axis, place: number): number =>
  unit.size * (scale === 'root' ? place * place : place);

/** A value that is missing, as in a pit, is NaN and breaks the line. */
export function pointsOf({ x, values }: Curve, plot: Plot): [number, number][] {
  return x.flatMap((at, i): [number, number][] => {
    const [across, up] = [placeOn(plot.x, at), placeOn(plot.y, values[i])];
    if (Number.isNaN(at + values[i])) return [[NaN, NaN]];
    return across === undefined || up === undefined ? [] : [[across, up]];
  });
}

/** A spreadsheet would take text that starts like a formula for one. */
const textCell = (text: string): string => text.replace(/\s+/g, ' ').replace(/^ ?(?=[=+\-@"])/, "'");

/** Tab-separated. Curves with the same abscissae share that column. */
export function tableOf({ x, y, curves, note }: Plot): string {
  const column = (title: string, values: readonly number[], { unit }: Axis): string[] => [
    textCell(title),
    ...values.map((value) => (Number.isFinite(value) ? String(Number((value / unit.size).toPrecision(10))) : '')),
  ];
  const columns = curves.flatMap((curve, i) => [
    ...(i > 0 && `${curve.x}` === `${curves[i - 1].x}` ? [] : [column(titleOf(x), curve.x, x)]),
    column(`${curve.name}: ${titleOf(y)}`, curve.values, y),
  ]);
  const rows = Array.from({ length: Math.max(0, ...columns.map(({ length }) => length)) }, (_, row) =>
    columns.map((cells) => cells[row] ?? '').join('\t'),
  );
  return [...rows, ...(note ? ['', textCell(note)] : [])].join('\n');
}
