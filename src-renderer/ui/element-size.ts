import { type Ref, shallowRef, watch } from 'vue';

/** The element's size in pixels; absent while it takes no room. */
export function useElementSize(
  element: Readonly<Ref<HTMLElement | null>>,
): Readonly<Ref<{ width: number; height: number } | undefined>> {
  const size = shallowRef<{ width: number; height: number }>();
  watch(element, (target, _, onCleanup) => {
    if (!target) return;
    const observer = new ResizeObserver(([{ contentRect }]) => {
      const { width, height } = contentRect;
      size.value = width > 0 && height > 0 ? { width, height } : undefined;
    });
    observer.observe(target);
    onCleanup(() => observer.disconnect());
  });
  return size;
}
