import type { EChartsCoreOption } from 'echarts/core';
import { type DisplayUnit, formatNumber, formatTime, formatValue } from '../../core/model/display.ts';

export interface Curve {
  readonly name: string;
  readonly times: readonly number[];
  readonly values: readonly number[];
  /** Curves with the same index share a colour. */
  readonly colour: number;
  readonly isDashed?: boolean;
}

/** Curves against time, in SI units. */
export interface Plot {
  readonly curves: readonly Curve[];
  readonly label: string;
  readonly unit: DisplayUnit;
  readonly timeUnit: DisplayUnit;
  readonly isDownward?: boolean;
}

export interface PlotStyle {
  readonly isDark: boolean;
  readonly isLogTime: boolean;
  readonly markedTime?: number;
}

const THEMES = {
  light: { text: '#1c2530', muted: '#5a6775', grid: '#e8ecef', panel: '#ffffff' },
  dark: { text: '#e2e7ec', muted: '#9aa7b4', grid: '#2b323b', panel: '#1d2229' },
};
const COLOURS = {
  light: ['#1470a8', '#d2601a', '#178a62', '#a04c9e', '#96760a', '#c2364f', '#56657a', '#2aa3b8'],
  dark: ['#62b6f0', '#f59a56', '#4fcf9d', '#d791d4', '#e2c34f', '#f57d91', '#aab6c6', '#6adbe8'],
};
const MOST_MARKED_POINTS = 60;
const MOST_DRAWN_POINTS = 20_000;

export const colourOf = (curve: Curve, isDark: boolean): string =>
  COLOURS[isDark ? 'dark' : 'light'][curve.colour % COLOURS.light.length];

/** A logarithmic axis has no place for time zero. */
export function pointsOf({ times, values }: Curve, plot: Plot, isLogTime: boolean): [number, number][] {
  return times.flatMap((time, i): [number, number][] =>
    isLogTime && time <= 0 ? [] : [[time / plot.timeUnit.size, values[i] / plot.unit.size]],
  );
}

/** Built from elements, never from markup, because the names are the user's text. */
function tooltipOf(plot: Plot, hits: readonly { seriesIndex: number; value: [number, number] }[]): HTMLElement {
  const box = document.createElement('div');
  for (const { seriesIndex, value } of hits) {
    const amount = formatValue(value[1] * plot.unit.size, plot.unit);
    const time = formatTime(value[0] * plot.timeUnit.size, plot.timeUnit);
    box.appendChild(document.createElement('div')).textContent =
      `${plot.curves[seriesIndex].name}: ${amount} at ${time}`;
  }
  return box;
}

export function chartOption(plot: Plot, { isDark, isLogTime, markedTime }: PlotStyle): EChartsCoreOption {
  const theme = THEMES[isDark ? 'dark' : 'light'];
  const axis = (name: string): object => ({
    name,
    nameLocation: 'middle',
    nameTextStyle: { color: theme.text },
    axisLabel: { color: theme.muted, fontSize: 11, hideOverlap: true, formatter: (n: number) => formatNumber(n, 7) },
    axisLine: { show: true, onZero: false, lineStyle: { color: theme.muted } },
    splitLine: { lineStyle: { color: theme.grid } },
  });
  const isMarked = markedTime !== undefined && (markedTime > 0 || !isLogTime);
  const markLine = {
    silent: true,
    symbol: 'none',
    precision: -1,
    label: { show: false },
    lineStyle: { color: theme.text, type: [2, 3] },
    data: isMarked ? [{ xAxis: markedTime / plot.timeUnit.size }] : [],
  };
  return {
    animation: false,
    textStyle: { fontFamily: getComputedStyle(document.body).fontFamily },
    grid: { left: 52, right: 16, top: 10, bottom: 42 },
    xAxis: { ...axis(`Time (${plot.timeUnit.symbol})`), type: isLogTime ? 'log' : 'value', nameGap: 26 },
    yAxis: { ...axis(`${plot.label} (${plot.unit.symbol})`), type: 'value', inverse: plot.isDownward, nameGap: 36 },
    tooltip: {
      trigger: 'axis',
      confine: true,
      backgroundColor: theme.panel,
      borderColor: theme.grid,
      textStyle: { color: theme.text, fontSize: 12 },
      formatter: (hits: Parameters<typeof tooltipOf>[1]) => tooltipOf(plot, hits),
    },
    series: plot.curves.map((curve, i) => ({
      type: 'line',
      data: pointsOf(curve, plot, isLogTime),
      color: colourOf(curve, isDark),
      // With few steps, the marks show how much of the curve is only a straight line between them.
      showSymbol: curve.times.length <= MOST_MARKED_POINTS,
      symbol: curve.isDashed ? 'emptyCircle' : 'circle',
      symbolSize: 4,
      // Thinning keeps each peak, but goes by count and so would spoil the early part of a log axis.
      sampling: curve.times.length > MOST_DRAWN_POINTS && !isLogTime ? 'minmax' : 'none',
      lineStyle: { width: curve.isDashed ? 2.4 : 1.6, type: curve.isDashed ? [6, 5] : 'solid' },
      emphasis: { disabled: true },
      ...(i === 0 ? { markLine } : {}),
    })),
  };
}
