// How a field is drawn. One of these serves every picture that is linked to the others.
import { computed, reactive, type Ref, shallowRef, watch } from 'vue';
import type { DisplayUnit } from '../../core/model/display.ts';
import type { Pose } from './camera.ts';
import type { ColourMap } from './colour-maps.ts';
import { type ColourScale, colourScale, type Extent, fixedScale } from './colour-scale.ts';

export interface Look {
  map: ColourMap;
  range: 'frame' | 'run' | 'locked';
  /** In SI units. */
  locked: Extent;
  hasEdges: boolean;
  isDeformed: boolean;
  typedScale: number | '';
  /** Absent until the view is moved. */
  pose?: Pose;
}

export const peakOf = (extent: Extent): number => Math.max(...extent.map(Math.abs));

export function useLook(quantity: Readonly<Ref<string>>): Look {
  const look = reactive<Look>({
    map: 'Viridis',
    range: 'frame',
    locked: [0, 1],
    hasEdges: true,
    isDeformed: true,
    typedScale: '',
  });
  // The limits of one quantity mean nothing for another.
  watch(quantity, () => look.range === 'locked' && (look.range = 'frame'));
  return look;
}

export function scaleFor(look: Look, extent: Extent, runExtent: Extent | undefined, unit: DisplayUnit): ColourScale {
  if (look.range === 'locked' && look.locked[0] < look.locked[1]) return fixedScale(look.locked, look.map, unit.size);
  return colourScale((look.range === 'run' && runExtent) || extent, peakOf(runExtent ?? extent), look.map, unit.size);
}

export function magnificationFor({ isDeformed, typedScale }: Look, automatic: number): number {
  if (!isDeformed) return 0;
  return typedScale !== '' && typedScale > 0 ? typedScale : automatic;
}

/** Follows the newest frame until the user picks one. */
export function useFrame(count: () => number): Ref<number> {
  const chosen = shallowRef(Infinity);
  return computed({ get: () => Math.min(chosen.value, count() - 1), set: (index) => (chosen.value = index) });
}
