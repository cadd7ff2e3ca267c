// For schemes whose pressure jumps when their step changes: they keep equal steps, and times between are interpolated.
import { addScaled, scaleBy } from '../linalg/vector.ts';
import { historiesOf } from '../model/loads.ts';
import type { Stage } from '../model/types.ts';
import type { Advance, Integrator, Leg, State, Step } from './system.ts';

/** The first jump of a load after a time, or the stage's end. A step that reaches past it takes the loads from before. */
export type NextBreak = (time: number) => number;

export function breaksOf(stage: Stage): NextBreak {
  const breaks = [stage.start + stage.duration, ...historiesOf(stage).flatMap(({ jumps }) => jumps)];
  return (time) => Math.min(...breaks.filter((own) => own > time));
}

/** The last step taken, which ends `done` steps after `origin`. */
interface Clock {
  readonly origin: number;
  readonly done: number;
  readonly before: State;
  readonly after: Advance;
}

const SLACK = 1e-7;

/** `take` gets the number of steps since the start or the last jump. Legs are cut to the time that was asked for. */
export function onOwnClock(
  take: (from: State, step: Step, done: number) => Advance,
  nextBreak: NextBreak,
): Integrator['step'] {
  return (from, { size: asked, usual: size = asked, end }) => {
    let clock = (from.memory as Clock | undefined) ?? {
      origin: from.time,
      done: 0,
      before: from,
      after: { ...from, legs: [] },
    };
    const { origin } = clock;
    const [first, last] = [from.time, end].map((time) => (time - origin) / size);
    const legs: Leg[] = [];
    for (;;) {
      const { done, after } = clock;
      const share = Math.min(done, last) - Math.max(done - 1, first);
      if (share > SLACK)
        legs.push(...after.legs.map((leg) => (share > 1 - SLACK ? leg : { ...leg, duration: share * leg.duration })));
      if (done > last - SLACK) break;
      const reached = Math.abs(done + 1 - last) < SLACK ? end : Math.min(origin + (done + 1) * size, nextBreak(origin));
      clock = { origin, done: done + 1, before: after, after: take(after, { size, end: reached }, done) };
    }
    const [{ before, after }, early] = [clock, clock.done - last];
    const z = early < SLACK ? after.z : addScaled(scaleBy(before.z.slice(), early), after.z, 1 - early);
    return { time: end, z, legs, memory: clock };
  };
}
