<script setup lang="ts">
import { NButton } from 'naive-ui';
import { ref, watch } from 'vue';

const FRAME_MILLISECONDS = { least: 70, most: 700, wholeRun: 5000 };

/** `isReady` says that the chosen frame is on screen; playing waits for it and so skips none. */
const props = defineProps<{ count: number; time: string; isReady: boolean }>();
const frame = defineModel<number>({ required: true });
const isPlaying = ref(false);

function togglePlay(): void {
  isPlaying.value = !isPlaying.value;
  if (isPlaying.value && frame.value === props.count - 1) frame.value = 0;
}

watch([isPlaying, frame, () => props.isReady], (_, __, onCleanup) => {
  if (!isPlaying.value || !props.isReady) return;
  const { least, most, wholeRun } = FRAME_MILLISECONDS;
  const advance = (): unknown => (frame.value < props.count - 1 ? frame.value++ : (isPlaying.value = false));
  const timer = setTimeout(advance, Math.max(least, Math.min(most, wholeRun / props.count)));
  onCleanup(() => clearTimeout(timer));
});
</script>

<template>
  <div class="row">
    <NButton size="small" class="play" :disabled="count < 2" @click="togglePlay">{{
      isPlaying ? 'Pause' : 'Play'
    }}</NButton>
    <input
      v-model.number="frame"
      class="grow"
      type="range"
      aria-label="Output time"
      :aria-valuetext="time"
      :max="count - 1"
      min="0"
    />
    <span class="caption">{{ frame + 1 }} of {{ count }}</span>
    <strong class="time" data-testid="frame-time">t = {{ time }}</strong>
  </div>
</template>

<style scoped>
.play {
  width: 60px;
}
.time {
  min-width: 96px;
  text-align: right;
}
</style>
