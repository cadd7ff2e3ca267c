import type { AppEvent } from '../../src-main/api/calls.ts';

const RETRY_MILLISECONDS = 1000;

export interface EventListener {
  /** Events may have been missed before this. Later ones wait until it has finished. */
  readonly connected: () => Promise<void>;
  readonly event: (event: AppEvent) => Promise<void> | void;
  readonly dropped: () => void;
}

async function readStream(listener: EventListener): Promise<void> {
  const abort = new AbortController();
  try {
    const response = await fetch('api/events', { signal: abort.signal });
    if (!response.ok || !response.body) return;
    await listener.connected();
    let unfinished = '';
    for await (const text of response.body.pipeThrough(new TextDecoderStream())) {
      const lines = (unfinished + text).split('\n');
      unfinished = lines.pop() ?? '';
      for (const line of lines) if (line.trim()) await listener.event(JSON.parse(line));
    }
  } finally {
    abort.abort();
  }
}

/** Follows the main process's events for as long as the window lives. */
export async function followEvents(listener: EventListener): Promise<never> {
  for (;;) {
    // A stream that breaks and one that ends need the same remedy.
    await readStream(listener).then(listener.dropped, listener.dropped);
    await new Promise((resolve) => setTimeout(resolve, RETRY_MILLISECONDS));
  }
}
