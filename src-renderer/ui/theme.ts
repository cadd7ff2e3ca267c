import { darkTheme, type GlobalThemeOverrides } from 'naive-ui';
import { defineStore } from 'pinia';
import { computed, ref, watchEffect } from 'vue';

const STORAGE_KEY = 'porewave-theme';

/** Follows the system until the user chooses. */
export const useTheme = defineStore('theme', () => {
  const system = matchMedia('(prefers-color-scheme: dark)');
  const isSystemDark = ref(system.matches);
  system.addEventListener('change', () => (isSystemDark.value = system.matches));
  const chosen = ref(localStorage.getItem(STORAGE_KEY));
  const isDark = computed(() => (chosen.value ? chosen.value === 'dark' : isSystemDark.value));
  watchEffect(() => (document.documentElement.dataset.theme = isDark.value ? 'dark' : 'light'));

  function toggle(): void {
    chosen.value = isDark.value ? 'light' : 'dark';
    localStorage.setItem(STORAGE_KEY, chosen.value);
  }

  const overrides = computed((): GlobalThemeOverrides => {
    const [primaryColor, active] = isDark.value ? ['#62b6de', '#86c9e8'] : ['#14688f', '#0e5577'];
    return {
      common: {
        primaryColor,
        primaryColorHover: active,
        primaryColorPressed: active,
        fontFamily: 'inherit',
        fontSize: '13px',
        fontSizeSmall: '13px',
        fontSizeMedium: '13px',
        borderRadius: '4px',
      },
    };
  });
  return { isDark, toggle, overrides, library: computed(() => (isDark.value ? darkTheme : null)) };
});
