type ByName = Record<string, object>;

export interface Remembered {
  readonly run: ByName;
  stage: ByName;
}

/**
 * What the parts of a run carry from step to step besides the state: peaks, counts, the size of the next step. Each
 * keeps it here as plain data, which it may change, so that a resumed run goes on and warns as an unbroken one does.
 */
export class Memories {
  readonly all: Remembered;

  constructor(all: Remembered = { run: {}, stage: {} }) {
    this.all = all;
  }

  ofRun<Own extends object>(name: string, initial: Own): Own {
    return (this.all.run[name] ??= initial) as Own;
  }

  ofStage<Own extends object>(name: string, initial: Own): Own {
    return (this.all.stage[name] ??= initial) as Own;
  }

  endStage(): void {
    this.all.stage = {};
  }
}
