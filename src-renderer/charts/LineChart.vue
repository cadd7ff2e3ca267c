<script setup lang="ts">
import { LineChart } from 'echarts/charts';
import {
  GridComponent,
  LegendComponent,
  MarkLineComponent,
  TitleComponent,
  TooltipComponent,
} from 'echarts/components';
import { type EChartsType, init, use } from 'echarts/core';
import { SVGRenderer } from 'echarts/renderers';
import { computed, onBeforeUnmount, shallowReactive, useTemplateRef, watchEffect } from 'vue';
import { useElementSize } from '../ui/element-size.ts';
import { useNotices } from '../ui/notices.ts';
import { useTheme } from '../ui/theme.ts';
import { timeScale } from './axes.ts';
import { chartOption, colourOf, dashesOf } from './chart-option.ts';
import type { Plot } from './plot.ts';
import { withoutRoundOff } from './round-off.ts';
import { copyChart, saveChart } from './save-chart.ts';

use([LineChart, GridComponent, LegendComponent, MarkLineComponent, TitleComponent, TooltipComponent, SVGRenderer]);

const props = defineProps<{ plot: Plot; markedX?: number }>();
const [theme, notices] = [useTheme(), useNotices()];
const host = useTemplateRef('host');
const size = useElementSize(host);
const hidden = shallowReactive(new Set<string>());
const shown = computed((): Plot => ({
  ...props.plot,
  x: props.plot.x.isTime ? { ...props.plot.x, scale: timeScale.value } : props.plot.x,
  curves: withoutRoundOff(props.plot.curves).filter(({ name }) => !hidden.has(name)),
}));

let chart: EChartsType | undefined;
watchEffect(() => {
  if (!size.value) return;
  chart ??= init(host.value, undefined, { renderer: 'svg', ...size.value });
  chart.resize(size.value);
  const { fontFamily } = getComputedStyle(document.body);
  const style = { ...size.value, isDark: theme.isDark, markedX: props.markedX, fontFamily };
  chart.setOption(chartOption(shown.value, style), { notMerge: true });
});
onBeforeUnmount(() => chart?.dispose());

function copy(): void {
  if (copyChart(shown.value)) notices.tell('Copied the curves as a table. Paste it into a spreadsheet.');
  else notices.fail('The clipboard is not available. Export the run as CSV instead.');
}
</script>

<template>
  <div class="chart">
    <div class="head small">
      <div class="key grow scrolls">
        <button
          v-for="(curve, i) in plot.curves"
          :key="i"
          class="bare check"
          title="Show or hide this curve"
          :aria-pressed="!hidden.has(curve.name)"
          @click="hidden.delete(curve.name) || hidden.add(curve.name)"
        >
          <svg width="22" height="10" :style="{ color: colourOf(curve, theme.isDark) }">
            <path v-if="curve.isPoints" d="M11 0l5 5-5 5-5-5z" fill="currentColor" />
            <path v-else d="M0 5h22" stroke="currentColor" stroke-width="2" :stroke-dasharray="`${dashesOf(curve)}`" />
          </svg>
          {{ curve.name }}
        </button>
      </div>
      <button class="bare link" title="Save the chart as PNG" @click="saveChart(shown, 'png')">PNG</button>
      <button class="bare link" title="Save the chart as SVG" @click="saveChart(shown, 'svg')">SVG</button>
      <button class="bare link" title="Copy the curves as a table" @click="copy">Copy</button>
    </div>
    <div class="area">
      <div ref="host" class="host" role="img" :aria-label="`${plot.y.label} against ${plot.x.label.toLowerCase()}`" />
    </div>
    <p v-if="plot.note" class="caption">{{ plot.note }}</p>
  </div>
</template>

<style scoped>
.chart {
  display: flex;
  flex: 1;
  flex-direction: column;
  gap: 4px;
  min-height: 180px;
}
.head {
  display: flex;
  align-items: start;
  gap: 8px;
}
.key {
  display: flex;
  flex-wrap: wrap;
  gap: 0 14px;
  max-height: 72px;
}
[aria-pressed='false'] {
  opacity: 0.5;
  text-decoration: line-through;
}
.area {
  position: relative;
  flex: 1;
}
.host {
  position: absolute;
  inset: 0;
}
</style>
