// Where the grid lines go along one axis.

/** A place that wants small cells. */
export interface Focus {
  readonly at: number;
  readonly size: number;
}

interface Grading {
  readonly size: number;
  readonly foci: readonly Focus[];
  /** How much the size grows for each unit of distance from a focus. */
  readonly growth: number;
}

export function evenLines(from: number, to: number, cells: number): number[] {
  return Array.from({ length: cells + 1 }, (_, i) => (i === cells ? to : from + ((to - from) * i) / cells));
}

/** Lines from `from` to `to`, no further apart than `size`, and closer toward each focus. */
export function gradedLines(from: number, to: number, { size, foci, growth }: Grading): number[] {
  const sizeAt = (x: number): number => Math.min(size, ...foci.map((f) => f.size + growth * Math.abs(x - f.at)));
  // March in eighths of a cell, then share the marks out evenly.
  const marks = [from];
  for (let x = from; x < to; marks.push(x)) x += sizeAt(x) / 8;
  const last = marks.length - 1;
  const reach = last - (marks[last] - to) / (marks[last] - marks[last - 1]);
  const cells = Math.max(1, Math.ceil(reach / 8 - 1e-6));
  return evenLines(0, reach, cells).map((place, i) => {
    const below = Math.floor(place);
    return i === cells ? to : marks[below] + (place - below) * (marks[below + 1] - marks[below]);
  });
}

/** Puts a line at each required place: the nearest inner line moves there if it is close, or else one is added. */
export function withLinesAt(lines: readonly number[], required: readonly number[]): number[] {
  const result = [...lines];
  const tolerance = 1e-9 * (lines[lines.length - 1] - lines[0]);
  const pinned = new Set([lines[0], lines[lines.length - 1]]);
  for (const x of required) {
    const above = result.findIndex((line) => line > x);
    if (above <= 0) continue;
    const nearest = x - result[above - 1] < result[above] - x ? above - 1 : above;
    const gap = Math.abs(result[nearest] - x);
    if (gap <= tolerance) {
      pinned.add(result[nearest]);
      continue;
    }
    if (gap < 0.3 * (result[above] - result[above - 1]) && !pinned.has(result[nearest])) result[nearest] = x;
    else result.splice(above, 0, x);
    pinned.add(x);
  }
  return result;
}
