const MOST_STEPS = 200;

/** The earlier and later states of one model. Typing on in one field is one step, and so is one action's many writes. */
export class UndoHistory {
  past: readonly unknown[] = [];
  future: readonly unknown[] = [];
  private place?: string;
  private isInAction = false;

  /** Call before the present state is replaced. */
  record(present: unknown, place?: string): void {
    const continues = this.isInAction || (place !== undefined && place === this.place);
    if (!continues) this.past = [...this.past.slice(1 - MOST_STEPS), present];
    [this.future, this.place, this.isInAction] = [[], place, true];
    queueMicrotask(() => (this.isInAction = false));
  }

  /** Ends the step, so that the next edit of the same place is a new one. */
  close(): void {
    this.place = undefined;
  }

  undo(present: unknown): unknown {
    if (this.past.length === 0) return present;
    const earlier = this.past.at(-1);
    [this.past, this.future, this.place] = [this.past.slice(0, -1), [present, ...this.future], undefined];
    return earlier;
  }

  redo(present: unknown): unknown {
    if (this.future.length === 0) return present;
    const [later, ...rest] = this.future;
    [this.past, this.future, this.place] = [[...this.past, present], rest, undefined];
    return later;
  }
}
