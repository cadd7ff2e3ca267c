import type { EChartsCoreOption } from 'echarts/core';
import { formatNumber, formatValue } from '../../core/model/display.ts';
import { roundStep } from '../viewer/colour-scale.ts';
import { type Axis, type Curve, placeOn, type Plot, pointsOf, titleOf, valueOn } from './plot.ts';

export interface PlotStyle {
  readonly isDark: boolean;
  readonly width: number;
  readonly height: number;
  readonly fontFamily: string;
  readonly markedX?: number;
  /** Room kept free above the axes, in pixels. */
  readonly top?: number;
}

interface Hit {
  readonly seriesIndex: number;
  readonly value: readonly [number, number];
}

const THEMES = {
  light: { text: '#1c2530', muted: '#5a6775', grid: '#e8ecef', panel: '#ffffff' },
  dark: { text: '#e2e7ec', muted: '#9aa7b4', grid: '#2b323b', panel: '#1d2229' },
};
const COLOURS = {
  light: ['#1470a8', '#d2601a', '#178a62', '#a04c9e', '#96760a', '#c2364f', '#56657a', '#2aa3b8'],
  dark: ['#62b6f0', '#f59a56', '#4fcf9d', '#d791d4', '#e2c34f', '#f57d91', '#aab6c6', '#6adbe8'],
};
const DASHES = [[], [6, 5], [2, 3], [10, 3, 2, 3]];
const UNSEEN_SHARE = 1e-3;
const MOST_MARKED_POINTS = 60;
const MOST_DRAWN_POINTS = 20_000;

export const colourOf = ({ colour }: Curve, isDark: boolean): string =>
  COLOURS[isDark ? 'dark' : 'light'][colour % COLOURS.light.length];

/** Once the colours run out, dashes tell the curves apart. */
export const dashesOf = ({ dash = 0, colour }: Curve): number[] =>
  DASHES[(dash + Math.floor(colour / COLOURS.light.length)) % DASHES.length];

/** Built from elements, never from markup, because the names are the user's text. */
function tooltipOf({ x, y, curves }: Plot, hits: readonly Hit[]): HTMLElement {
  const box = document.createElement('div');
  for (const { seriesIndex, value } of hits) {
    const [at, amount] = [formatValue(valueOn(x, value[0]), x.unit, 5), formatValue(valueOn(y, value[1]), y.unit)];
    box.appendChild(document.createElement('div')).textContent = `${curves[seriesIndex].name}: ${amount} at ${at}`;
  }
  return box;
}

/** A dip below zero that is too small to see would otherwise add a whole interval to the axis. */
export const startOfAxis = ({ min, max }: { min: number; max: number }): number | undefined =>
  min < 0 && -min < UNSEEN_SHARE * max ? 0 : undefined;

export function chartOption(plot: Plot, style: PlotStyle): EChartsCoreOption {
  const { isDark, width, height, markedX, top = 10 } = style;
  const theme = THEMES[isDark ? 'dark' : 'light'];
  const points = plot.curves.map((curve) => pointsOf(curve, plot));
  const reach = plot.isSquare && points.flat(2).reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const limit = reach && roundStep(reach / 3) * Math.ceil(reach / roundStep(reach / 3));
  const axisOption = (axis: Axis, nameGap: number): object => ({
    name: axis.scale === 'root' ? `√${axis.label} (√${axis.unit.symbol})` : titleOf(axis),
    type: axis.scale === 'log' ? 'log' : 'value',
    inverse: axis.isReversed,
    minInterval: axis.isCount ? 1 : 0,
    ...(limit ? { min: -limit, max: limit } : { min: startOfAxis }),
    nameGap,
    nameLocation: 'middle',
    nameTextStyle: { color: theme.text },
    axisLabel: { color: theme.muted, fontSize: 11, hideOverlap: true, formatter: (n: number) => formatNumber(n, 7) },
    axisLine: { show: true, onZero: false, lineStyle: { color: theme.muted } },
    splitLine: { lineStyle: { color: theme.grid } },
  });
  const mark = markedX === undefined ? undefined : placeOn(plot.x, markedX);
  const markLine = {
    silent: true,
    symbol: 'none',
    precision: -1,
    label: { show: false },
    lineStyle: { color: theme.text, type: [2, 3] },
    data: mark === undefined ? [] : [{ xAxis: mark }],
  };
  const side = Math.min(width - 76, height - top - 42);
  return {
    animation: false,
    textStyle: { fontFamily: style.fontFamily },
    grid: plot.isSquare
      ? { left: 60 + (width - 76 - side) / 2, top, width: side, height: side, outerBoundsMode: 'none' }
      : { left: 52, right: 16, top, bottom: 42 },
    xAxis: axisOption(plot.x, 26),
    yAxis: axisOption(plot.y, 36),
    tooltip: {
      trigger: 'axis',
      confine: true,
      backgroundColor: theme.panel,
      borderColor: theme.grid,
      textStyle: { color: theme.text, fontSize: 12 },
      formatter: (hits: readonly Hit[]) => tooltipOf(plot, hits),
    },
    series: plot.curves.map((curve, i) => ({
      type: 'line',
      name: curve.name,
      // Later curves are dashed more often, and one that coincides with another must lie over it to be seen.
      z: 2 + i,
      data: points[i],
      color: colourOf(curve, isDark),
      // With few steps, the marks show how much of the curve is only a straight line between them.
      showSymbol: curve.isPoints || curve.x.length <= MOST_MARKED_POINTS,
      symbol: curve.isPoints ? 'diamond' : curve.dash ? 'emptyCircle' : 'circle',
      symbolSize: curve.isPoints ? 9 : 4,
      // Thinning keeps each peak, but goes by count and so would spoil the early part of a log or root axis.
      sampling: curve.x.length > MOST_DRAWN_POINTS && plot.x.scale === 'linear' ? 'minmax' : 'none',
      lineStyle: {
        width: curve.isPoints ? 0 : curve.dash ? 2.2 : 1.6,
        type: dashesOf(curve).length > 0 ? dashesOf(curve) : 'solid',
      },
      emphasis: { disabled: true },
      ...(i === 0 ? { markLine } : {}),
    })),
  };
}
