<script setup lang="ts">
// Picks a borehole, and for each stratum the oedometer increment that gives its mv and cv.
import { computed, ref, shallowRef, watch, watchEffect } from 'vue';
import { type Borehole, boreholeModel, cvOf, describeIncrement } from '../../core/model/borehole.ts';
import { type Increment, offeredIncrement, type Stratum, stratumName } from '../../core/model/borehole.ts';
import { formatNumber } from '../../core/model/display.ts';
import type { ModelInput } from '../../core/model/schema.ts';
import { YEAR } from '../../core/model/units.ts';
import { counted } from '../ui/wording.ts';

const props = defineProps<{ boreholes: readonly Borehole[] }>();
const model = defineModel<ModelInput>();
const tested = ({ strata }: Borehole): number => strata.filter(offeredIncrement).length;
const logged = computed(() => props.boreholes.filter(({ strata }) => strata.length > 0));
const index = ref(Math.max(0, logged.value.findIndex(tested)));
const borehole = computed(() => logged.value.at(index.value));
const chosen = shallowRef<(Increment | undefined)[]>([]);
watch(borehole, (own) => (chosen.value = own?.strata.map(offeredIncrement) ?? []), { immediate: true, flush: 'sync' });
watchEffect(() => (model.value = borehole.value && boreholeModel(borehole.value, chosen.value)));

function describe(increment: Increment): string {
  const [{ mv, isLoading }, cv] = [increment, cvOf(increment)];
  const values = `mv ${mv ? formatNumber(mv * 1e6) : '–'}, cv ${cv ? formatNumber(cv * YEAR) : '–'}`;
  return `${values}: ${describeIncrement(increment)}${isLoading ? '' : ', not first loading'}`;
}

function pick(stratum: Stratum, row: number, event: Event): void {
  chosen.value = chosen.value.with(row, stratum.increments[Number((event.target as HTMLSelectElement).value)]);
}
</script>

<template>
  <template v-if="borehole">
    <select v-model="index" class="control" aria-label="Borehole">
      <option v-for="(own, i) in logged" :key="i" :value="i">
        {{ own.id }}: {{ own.strata.at(-1)?.base }} m deep, {{ counted(own.strata.length, 'layer')
        }}{{ tested(own) ? `, ${tested(own)} with oedometer tests` : '' }}
      </option>
    </select>
    <div class="scrolls">
      <table class="data" aria-label="Strata">
        <thead>
          <tr>
            <th class="number">Depth (m)</th>
            <th>Stratum, with mv in m²/MN and cv in m²/yr</th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="(stratum, row) in borehole.strata" :key="row">
            <td class="number">{{ stratum.top.toFixed(2) }} to {{ stratum.base.toFixed(2) }}</td>
            <td>
              <p class="clamped" :title="stratum.description">{{ stratum.description }}</p>
              <select
                v-if="stratum.increments.length > 0"
                class="control"
                :aria-label="`Increment for ${stratumName(stratum, row)}`"
                :value="stratum.increments.findIndex((own) => own === chosen[row])"
                @change="pick(stratum, row, $event)"
              >
                <option :value="-1">Take nothing from its tests</option>
                <option v-for="(increment, i) in stratum.increments" :key="i" :value="i">
                  {{ describe(increment) }}
                </option>
              </select>
            </td>
          </tr>
        </tbody>
      </table>
    </div>
    <p v-for="warning in borehole.warnings" :key="warning" class="banner warning">{{ warning }}</p>
    <p class="caption">
      Choose the increment whose stresses match your load. What was not measured is left for you to fill in.
    </p>
  </template>
  <p v-else class="banner warning">No borehole in this file has strata in the group GEOL.</p>
</template>

<style scoped>
.scrolls {
  max-height: 340px;
}
td {
  vertical-align: top;
}
.clamped {
  -webkit-line-clamp: 2;
}
</style>
