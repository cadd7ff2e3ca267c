import { defineStore } from 'pinia';
import { shallowRef } from 'vue';
import { ApiError, messageOf } from '../api/client.ts';

export interface Notice {
  readonly tone: 'good' | 'warning' | 'error';
  readonly text: string;
}

const SUCCESS_MILLISECONDS = 8000;

export const useNotices = defineStore('notices', () => {
  const all = shallowRef<readonly Notice[]>([]);

  function dismiss(notice: Notice): void {
    all.value = all.value.filter((other) => other !== notice);
  }

  function add(notice: Notice): void {
    all.value = [...all.value.filter(({ text }) => text !== notice.text).slice(-2), notice];
  }

  function tell(text: string): void {
    const notice: Notice = { tone: 'good', text };
    add(notice);
    setTimeout(() => dismiss(notice), SUCCESS_MILLISECONDS);
  }

  /** A failure stays until it is dismissed. */
  function fail(error: unknown): void {
    if (!(error instanceof ApiError)) console.error(error);
    add({ tone: 'error', text: messageOf(error) });
  }

  const warn = (text: string): void => add({ tone: 'warning', text });

  return { all, tell, warn, fail, dismiss };
});
