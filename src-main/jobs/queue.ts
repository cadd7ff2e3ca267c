import type { QueueEntry } from '../api/study-contract.ts';
import { toFailure } from '../system/failures.ts';

interface Place {
  entry: QueueEntry;
  readonly cancel: AbortController;
  ended?: Promise<void>;
}

/** Does one piece of work at a time, since a solver takes every core. What fails stays listed until it is dismissed. */
export class Queue {
  private readonly places = new Map<number, Place>();
  private readonly onChange: (entries: readonly QueueEntry[]) => void;
  private last = Promise.resolve();
  private count = 0;

  constructor(onChange: (entries: readonly QueueEntry[]) => void) {
    this.onChange = onChange;
  }

  get entries(): QueueEntry[] {
    return [...this.places.values()].flatMap(({ entry, cancel }) => (cancel.signal.aborted ? [] : entry));
  }

  get isBusy(): boolean {
    return [...this.places.values()].some(({ entry }) => entry.state !== 'failed');
  }

  /** Resolves when the work has ended, in whatever way. */
  add(title: string, work: (cancel: AbortSignal) => Promise<unknown>): Promise<void> {
    const id = ++this.count;
    const place: Place = { entry: { id, title, state: 'waiting' }, cancel: new AbortController() };
    const { signal } = place.cancel;
    this.places.set(id, place);
    this.onChange(this.entries);
    this.last = this.last.then(async () => {
      place.entry = { id, title, state: 'running' };
      this.onChange(this.entries);
      try {
        if (!signal.aborted) await work(signal);
      } catch (error) {
        if (!signal.aborted) place.entry = { id, title, state: 'failed', failure: toFailure(error).message };
      }
      if (place.entry.state !== 'failed') this.places.delete(id);
      this.onChange(this.entries);
    });
    return (place.ended = this.last);
  }

  async cancel(id: number): Promise<void> {
    const place = this.places.get(id);
    place?.cancel.abort();
    if (place?.entry.state === 'running') await place.ended;
    this.places.delete(id);
    this.onChange(this.entries);
  }

  async clear(): Promise<void> {
    await Promise.all([...this.places.keys()].map((id) => this.cancel(id)));
  }
}
