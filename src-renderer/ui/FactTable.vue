<script setup lang="ts">
export type Fact = readonly [label: string, value: string];

defineProps<{ facts: readonly Fact[] }>();
</script>

<template>
  <table class="data">
    <tbody>
      <tr v-for="([label, value], i) in facts" :key="i">
        <th scope="row">{{ label }}</th>
        <td>{{ value }}</td>
      </tr>
    </tbody>
  </table>
</template>

<style scoped>
.data th {
  padding-left: 0;
}
.data td {
  padding-right: 0;
  text-align: right;
}
.data tr:last-child > * {
  border-bottom: 0;
}
</style>
