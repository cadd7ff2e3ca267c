<script setup lang="ts">
import { LineChart } from 'echarts/charts';
import { GridComponent, MarkLineComponent, TooltipComponent } from 'echarts/components';
import { type EChartsType, init, use } from 'echarts/core';
import { SVGRenderer } from 'echarts/renderers';
import { computed, onBeforeUnmount, shallowReactive, useTemplateRef, watchEffect } from 'vue';
import { useView } from '../project/view.ts';
import { useElementSize } from '../ui/element-size.ts';
import { useTheme } from '../ui/theme.ts';
import { chartOption, colourOf, type Plot } from './chart-option.ts';
import { withoutRoundOff } from './round-off.ts';

use([LineChart, GridComponent, MarkLineComponent, TooltipComponent, SVGRenderer]);

const props = defineProps<{ plot: Plot; markedTime?: number }>();
const [theme, view] = [useTheme(), useView()];
const host = useTemplateRef('host');
const size = useElementSize(host);
const hidden = shallowReactive(new Set<string>());
const shown = computed(() => ({
  ...props.plot,
  curves: withoutRoundOff(props.plot.curves).filter(({ name }) => !hidden.has(name)),
}));

let chart: EChartsType | undefined;
watchEffect(() => {
  if (!size.value) return;
  chart ??= init(host.value, undefined, { renderer: 'svg', ...size.value });
  chart.resize(size.value);
  const style = { isDark: theme.isDark, isLogTime: view.isLogTime, markedTime: props.markedTime };
  chart.setOption(chartOption(shown.value, style), { notMerge: true });
});
onBeforeUnmount(() => chart?.dispose());
</script>

<template>
  <div class="chart">
    <div class="key scrolls small">
      <button
        v-for="curve in plot.curves"
        :key="curve.name"
        class="bare check"
        title="Show or hide this curve"
        :aria-pressed="!hidden.has(curve.name)"
        @click="hidden.delete(curve.name) || hidden.add(curve.name)"
      >
        <span class="sample" :class="{ dashed: curve.isDashed }" :style="{ color: colourOf(curve, theme.isDark) }" />
        {{ curve.name }}
      </button>
    </div>
    <div class="area"><div ref="host" class="host" role="img" :aria-label="`${plot.label} against time`" /></div>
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
.sample {
  width: 20px;
  border-top: 2px solid;
}
.dashed {
  border-top-style: dashed;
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
