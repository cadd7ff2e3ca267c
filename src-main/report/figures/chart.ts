import { LineChart } from 'echarts/charts';
import { GridComponent, LegendPlainComponent } from 'echarts/components';
import { init, use } from 'echarts/core';
import { SVGRenderer } from 'echarts/renderers';
import { cleanText } from '../../../core/formats/xml.ts';
import { formatNumber } from '../../../core/model/display.ts';
import { COLOURS, type Drawing, FONT_FAMILY, TEXT_WIDTH } from '../document.ts';

use([LineChart, GridComponent, LegendPlainComponent, SVGRenderer]);

export type Point = readonly [x: number, y: number];

export interface Curve {
  readonly name: string;
  readonly points: readonly Point[];
  /** Which dash pattern, so that curves can be told apart where they coincide, and in grey. */
  readonly dash?: number;
  /** Marks without a line, for what was measured. */
  readonly isPoints?: boolean;
}

export interface Axis {
  readonly name: string;
  readonly isLog?: boolean;
  readonly inverse?: boolean;
  readonly min?: number;
  readonly max?: number;
}

/** Distinct under the common kinds of colour blindness. */
export const CURVE_COLOURS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#1c2530', '#e69f00', '#56b4e9', '#7a5195'];
const DASHES = ['solid', [6, 3], [1.5, 2.5], [8, 3, 1.5, 3]] as const;
const PLOT_HEIGHT = 140;
const FONT_SIZE = 8.5;
const MOST_NAME_LETTERS = 60;
const BUCKETS = 1000;

/** Keeps the lowest and highest point in each sliver of the x axis, so that no peak is lost. */
export function thinned(points: readonly Point[], isLog: boolean): readonly Point[] {
  if (points.length <= 2 * BUCKETS) return points;
  const scale = isLog ? Math.log : (x: number): number => x;
  const [from, to] = [points[0], points[points.length - 1]].map(([x]) => scale(x));
  const buckets = Map.groupBy(points.keys(), (i) => Math.floor((BUCKETS * (scale(points[i][0]) - from)) / (to - from)));
  return [...buckets.values()].flatMap((members) => {
    const extreme = (sign: number): number =>
      members.reduce((best, i) => (sign * (points[i][1] - points[best][1]) > 0 ? i : best));
    const kept = new Set([members[0], extreme(-1), extreme(1), members[members.length - 1]]);
    return [...kept].sort((a, b) => a - b).map((i) => points[i]);
  });
}

const axisOption = ({ isLog, ...axis }: Axis, nameGap: number): object => ({
  ...axis,
  type: isLog ? 'log' : 'value',
  nameLocation: 'middle',
  nameGap,
  nameTextStyle: { color: COLOURS.ink, fontSize: FONT_SIZE },
  axisLine: { show: true, onZero: false, lineStyle: { color: COLOURS.muted, width: 0.7 } },
  axisTick: { show: true, length: 3 },
  axisLabel: {
    color: COLOURS.ink,
    fontSize: FONT_SIZE,
    hideOverlap: true,
    formatter: (v: number) => formatNumber(v, 6),
  },
  splitLine: { lineStyle: { color: COLOURS.rule, width: 0.5 } },
  minorSplitLine: { show: isLog, lineStyle: { color: COLOURS.shade, width: 0.5 } },
  minorTick: { splitNumber: 9 },
});

export function lineChart(x: Axis, y: Axis, curves: readonly Curve[]): Drawing {
  const names = curves.map(({ name }) => cleanText(name.slice(0, MOST_NAME_LETTERS)).replaceAll('\n', ' '));
  // The legend merges equal names.
  const labels = names.map((name, i) => (names.indexOf(name) < i ? `${name} (${i + 1})` : name));
  const legendWidth = labels.reduce((sum, label) => sum + 45 + 0.55 * FONT_SIZE * label.length, 0);
  const top = 8 + 17 * Math.ceil(legendWidth / (0.85 * TEXT_WIDTH));
  const size = { width: TEXT_WIDTH, height: top + PLOT_HEIGHT + 36 };
  const chart = init(null, null, { renderer: 'svg', ssr: true, ...size });
  try {
    chart.setOption({
      animation: false,
      color: CURVE_COLOURS,
      textStyle: { fontFamily: FONT_FAMILY },
      legend: {
        top: 0,
        itemWidth: 24,
        itemHeight: curves.some(({ isPoints }) => isPoints) ? 7 : 0,
        selectedMode: false,
        textStyle: { color: COLOURS.ink, fontSize: FONT_SIZE },
      },
      grid: { left: 58, right: 20, top, height: PLOT_HEIGHT, outerBoundsMode: 'none' },
      xAxis: axisOption(x, 22),
      yAxis: axisOption(y, 44),
      series: curves.map(({ points, dash = 0, isPoints }, i) => ({
        type: 'line',
        name: labels[i],
        data: points,
        symbol: isPoints ? 'diamond' : points.length === 1 ? 'circle' : 'none',
        symbolSize: 6,
        showAllSymbol: true,
        silent: true,
        emphasis: { disabled: true },
        lineStyle: { width: isPoints ? 0 : 1.4, type: DASHES[dash % DASHES.length] },
      })),
    });
    // The style sheet holds only hover effects.
    return { ...size, svg: chart.renderToSVGString().replace(/<style[^]*?<\/style>/, '') };
  } finally {
    chart.dispose();
  }
}
