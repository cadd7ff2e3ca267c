<script setup lang="ts">
import { NButton } from 'naive-ui';
import { computed, ref } from 'vue';
import { formatNumber } from '../../core/model/display.ts';
import type { ModelId } from '../../src-main/api/contract.ts';
import type { Fit, Readings } from '../../src-main/api/study-contract.ts';
import { call } from '../api/client.ts';
import { formatQuantity } from '../charts/axes.ts';
import { parametersOf } from '../compare/parameters.ts';
import { useModels } from '../project/models.ts';
import { useView } from '../project/view.ts';
import { useAction } from './action.ts';

const props = defineProps<{ model: ModelId; readings: Readings }>();
const fit = defineModel<Fit | undefined>();
const [models, view, action] = [useModels(), useView(), useAction()];
const parameters = computed(() =>
  parametersOf(models.inputs.get(props.model)).filter(({ path }) => path.startsWith('materials')),
);
const paths = ref<string[]>([]);

async function start(): Promise<void> {
  await models.save();
  fit.value = undefined;
  fit.value = await call('readings/fit', { id: props.readings.id, model: props.model, paths: paths.value });
}
</script>

<template>
  <form class="card" @submit.prevent="action.attempt(start)">
    <h2>Fit parameters to the readings</h2>
    <div class="field scrolls">
      <label v-for="{ path, written } in parameters" :key="path" class="check">
        <input v-model="paths" type="checkbox" :value="path" /> {{ path }} <span class="muted">{{ written }}</span>
      </label>
    </div>
    <NButton size="small" attr-type="submit" :disabled="action.isBusy || paths.length === 0">{{
      action.isBusy ? 'Fitting…' : 'Fit'
    }}</NButton>
    <p v-if="action.error" class="banner error" role="alert">{{ action.error }}</p>
    <template v-if="fit">
      <table class="data" aria-label="Fitted parameters">
        <tbody>
          <tr v-for="{ path, value, relativeError } in fit.parameters" :key="path">
            <td>
              <code>{{ path }}</code>
            </td>
            <td class="number">{{ value }}</td>
            <td class="number" title="One standard error">± {{ formatNumber(100 * (relativeError ?? NaN), 2) }} %</td>
          </tr>
        </tbody>
      </table>
      <p class="caption">
        Misfit {{ formatQuantity(fit.rootMeanSquare, readings.quantity, 3) }} (root mean square). The model is
        unchanged, and the fitted one is
        <button type="button" class="bare link" @click="view.page = { kind: 'run', id: fit.run }">
          run {{ fit.run }}</button
        >.
      </p>
      <p v-for="warning in fit.warnings" :key="warning" class="banner warning">{{ warning }}</p>
    </template>
  </form>
</template>

<style scoped>
.scrolls {
  max-height: 130px;
}
</style>
