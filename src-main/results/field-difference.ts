// How far apart two runs are through the ground, whatever their meshes and output times.
import type { Location } from '../../core/fem/mapping.ts';
import type { Mesh } from '../../core/mesh/mesh.ts';
import { countBefore } from '../../core/model/history.ts';
import { QUANTITIES, type QuantityId } from '../../core/model/quantities.ts';
import { homeOf, removalOf } from '../../core/results/surface.ts';
import { type Domain, domainOf, type Frame } from '../../core/results/types.ts';
import { type CommonPoint, commonPoints, placesIn } from '../../core/views/common-ground.ts';
import { toolsFor } from '../../core/views/corners.ts';
import type { RunSummary } from '../api/contract.ts';
import type { Norms } from '../api/views-contract.ts';
import type { Project } from '../store/project.ts';
import { requireQuantity } from './histories.ts';
import { peakOf, spread } from './numbers.ts';

const MOST_TIMES = 12;
const SAME_TIME = 1e-9;

export interface FieldDifference extends Pick<Norms, 'rootMeanSquare' | 'largest'> {
  readonly quantity: QuantityId;
  /** Of the times compared, the one with the largest root mean square. */
  readonly time: number;
  /** The root mean square, as a share of the reference's largest one. */
  readonly relative: number;
  /** Whether the reference had no frame at that time, so that part of the difference may be interpolation. */
  readonly isInterpolated: boolean;
}

type Weighted = { readonly frame: Frame; readonly share: number };

/** The frames between which a time lies, each with its share. None outside the run. */
function framesAt({ frameTimes: times }: RunSummary, time: number): [frame: number, share: number][] {
  const last = countBefore(times, time * (1 + SAME_TIME), true) - 1;
  if (last >= 0 && times[last] >= time * (1 - SAME_TIME)) return [[last, 1]];
  if (last < 0 || last === times.length - 1) return [];
  const share = (time - times[last]) / (times[last + 1] - times[last]);
  return [
    [last, 1 - share],
    [last + 1, share],
  ];
}

/** Two runs of one geometry, the reference first, on the ground that both have. */
export class RunPair {
  private readonly project: Project;
  private readonly runs: readonly RunSummary[];
  private readonly domains: readonly Domain[];
  private readonly points: readonly CommonPoint[];

  constructor(project: Project, reference: RunSummary, run: RunSummary) {
    [this.project, this.runs] = [project, [reference, run]];
    this.domains = this.runs.map(({ id }) => project.domain(id));
    this.points = commonPoints(this.domains[0].mesh, this.domains[1].mesh);
  }

  /** NaN where they have no ground or time in common. */
  norms(time: number, quantity: QuantityId): Norms {
    const frames = this.runs.map((run) => {
      requireQuantity(run, quantity);
      return framesAt(run, time).map(([frame, share]) => ({ frame: this.project.frame(run.id, frame), share }));
    });
    const meshes = frames.map((own, side) => own[0]?.frame.mesh ?? this.domains[side].mesh);
    const points = this.runs.some(({ setup }) => setup.adapts) ? commonPoints(meshes[0], meshes[1]) : this.points;
    const [expected, found] = frames.map((own, side) => this.valuesAt(side, own, points, meshes, quantity));
    let [volume, gaps, sizes, largest] = [0, 0, 0, 0];
    points.forEach(({ weight }, p) => {
      const gap = found[p] - expected[p];
      if (Number.isNaN(gap)) return;
      volume += weight;
      gaps += weight * gap ** 2;
      sizes += weight * expected[p] ** 2;
      largest = Math.max(largest, Math.abs(gap));
    });
    return {
      rootMeanSquare: Math.sqrt(gaps / volume),
      largest: volume > 0 ? largest : NaN,
      referenceRootMeanSquare: Math.sqrt(sizes / volume),
    };
  }

  private readAll(
    domain: Domain,
    frame: Frame,
    places: readonly (Location | undefined)[],
    quantity: QuantityId,
  ): number[] {
    const [{ sampler }, home] = [toolsFor(domain), homeOf(domain, quantity)];
    return places.map((place) =>
      !place || frame.stage >= removalOf(home, place)
        ? NaN
        : QUANTITIES[quantity].of(sampler.read(frame, place.block, place.cell, place.at)),
    );
  }

  /** A mesh that adapts is searched anew in each frame. */
  private valuesAt(
    side: number,
    frames: readonly Weighted[],
    points: readonly CommonPoint[],
    meshes: readonly Mesh[],
    quantity: QuantityId,
  ): number[] {
    const values = frames.map(({ frame }) => {
      const [domain, places] = [domainOf(this.domains[side], frame), points.map((point) => point.places[side])];
      return this.readAll(
        domain,
        frame,
        domain.mesh === meshes[side] ? places : placesIn(domain.mesh, meshes[side], places),
        quantity,
      );
    });
    return points.map((_, p) =>
      frames.reduce((sum, { share }, k) => sum + share * values[k][p], frames.length > 0 ? 0 : NaN),
    );
  }
}

/** At the output times that the runs share, or else at those of `run`. */
export function fieldDifferences(
  project: Project,
  reference: RunSummary,
  run: RunSummary,
  quantities: readonly QuantityId[],
): FieldDifference[] {
  const inReach = [...new Set(run.frameTimes)].filter((time) => framesAt(reference, time).length > 0);
  const shared = inReach.filter((time) => framesAt(reference, time).length === 1);
  const times = shared.some((time) => time > 0) ? shared : inReach;
  if (reference.geometry !== run.geometry || times.length === 0) return [];
  const pair = new RunPair(project, reference, run);
  return quantities.flatMap((quantity) => {
    const all = spread(times.length, MOST_TIMES)
      .map((i) => ({ time: times[i], ...pair.norms(times[i], quantity) }))
      .filter(({ largest }) => !Number.isNaN(largest));
    const scale = peakOf(all.map(({ referenceRootMeanSquare }) => referenceRootMeanSquare));
    if (scale === 0) return [];
    const { time, rootMeanSquare, largest } = all.reduce((found, now) =>
      now.rootMeanSquare > found.rootMeanSquare ? now : found,
    );
    return {
      quantity,
      time,
      rootMeanSquare,
      largest,
      relative: rootMeanSquare / scale,
      isInterpolated: !shared.includes(time),
    };
  });
}
