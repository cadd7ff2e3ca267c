<script setup lang="ts">
import { computed } from 'vue';
import { formatNumber, formatTime } from '../../core/model/display.ts';
import { QUANTITIES } from '../../core/model/quantities.ts';
import type { Extrapolation } from '../../src-main/api/study-contract.ts';
import { formatQuantity } from '../charts/axes.ts';

/** A value that is held at zero differs from it by rounding alone, and has nothing to converge to. */
const ROUND_OFF = 1e-12;

const props = defineProps<{ rows: readonly Extrapolation[] }>();
const sizeOf = ({ values }: Extrapolation): number => Math.max(...values.map(Math.abs));
const moving = computed(() =>
  props.rows.filter((row) =>
    props.rows.every((other) => other.quantity !== row.quantity || sizeOf(row) > ROUND_OFF * sizeOf(other)),
  ),
);
</script>

<template>
  <section class="card scrolls" tabindex="0">
    <table class="data" aria-label="Extrapolation">
      <thead>
        <tr>
          <th>At</th>
          <th
            v-for="title in ['Coarse', 'Middle', 'Fine', 'Extrapolated', 'Error of fine', 'Order']"
            :key="title"
            class="number"
          >
            {{ title }}
          </th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="({ probe, quantity, time, values, value, error, order }, row) in moving" :key="row">
          <td>
            {{ QUANTITIES[quantity].label }}
            <p class="caption">{{ probe }}, {{ formatTime(time) }}</p>
          </td>
          <td v-for="(own, i) in values" :key="i" class="number">{{ formatQuantity(own, quantity, 5) }}</td>
          <td v-if="value === undefined" colspan="3" class="number muted">no steady convergence</td>
          <template v-else>
            <td class="number">
              <strong>{{ formatQuantity(value, quantity, 5) }}</strong>
            </td>
            <td class="number">{{ error === undefined ? '–' : formatQuantity(error, quantity, 2) }}</td>
            <td class="number">{{ formatNumber(order ?? NaN, 2) }}</td>
          </template>
        </tr>
      </tbody>
    </table>
  </section>
</template>

<style scoped>
section {
  flex: none;
  max-height: 40%;
}
</style>
