import { locate, type Location, mapPoint } from '../fem/mapping.ts';
import { centreOf, nodesOf } from '../mesh/cells.ts';
import { boundsOf } from '../mesh/mesh.ts';
import { formatNumber } from '../model/display.ts';
import { mapChecked, refuse } from '../model/errors.ts';
import { AXES, QUANTITIES, type QuantityId, type Sample } from '../model/quantities.ts';
import type { Soil } from '../model/types.ts';
import { isPresent, type Site } from '../physics/site.ts';
import { Sampler } from '../results/sampler.ts';
import type { Frame } from '../results/types.ts';

export const soilOf = ({ model, mesh }: Site, { block, cell }: Location): Soil =>
  model.soils[mesh.blocks[block].regions[cell]];

/** For each probe, the cells whose values it averages. Between two soils, those are of the lower one. */
export function placeProbes(site: Site): Location[][] {
  const { mesh, model } = site;
  const elevationOf = ({ block, cell }: Location): number => {
    const cells = mesh.blocks[block];
    return mapPoint(mesh, cells.type, nodesOf(cells, cell), centreOf(cells.type)).point[mesh.dimension - 1];
  };
  return mapChecked(model.probes, ({ name, at }, i) => {
    const found = locate(mesh, at).sort((a, b) => elevationOf(a) - elevationOf(b));
    if (found.length > 0) return found.filter((place) => soilOf(site, place).name === soilOf(site, found[0]).name);
    const { low, high } = boundsOf(mesh);
    const spans = AXES[model.geometry].map(
      (axis, k) => `${['x', 'y', 'elevation'][axis]} ${formatNumber(low[k])} to ${formatNumber(high[k])} m`,
    );
    refuse(
      `probes[${i}].at`,
      `probe "${name}" at [${at.join(', ')}] is outside the mesh, which spans ${spans.join(', ')}. Move it inside; depths are negative.`,
    );
  });
}

export class Probes {
  private readonly site: Site;
  private readonly places: readonly (readonly Location[])[];
  private readonly quantities: readonly QuantityId[];
  private readonly sampler: Sampler;
  private last: number[][];
  /** A probe keeps its own peaks, since those of the frames are only at corners. */
  private readonly peaks: { envelope: Float64Array; pressureBefore: number; stage: number; pressure: number }[] = [];

  constructor(site: Site, places: readonly (readonly Location[])[], quantities: readonly QuantityId[]) {
    [this.site, this.places, this.quantities] = [site, places, quantities];
    this.sampler = new Sampler(site.domain);
    this.last = places.map(() => quantities.map(() => 0));
  }

  settlementOf(probe: number, values: Float64Array): number {
    const [{ block, cell, at }] = this.places[probe];
    const displacement = { on: 'nodes', components: this.site.mesh.dimension, values } as const;
    return QUANTITIES.settlement.of(this.sampler.read({ fields: { displacement } }, block, cell, at));
  }

  private trackPeaks(probe: number, sample: Sample, { time, stage, fields }: Frame): void {
    const pressure = sample.excessPressure;
    const own = (this.peaks[probe] ??= {
      envelope: sample.envelope.slice(),
      pressureBefore: pressure,
      stage,
      pressure,
    });
    if (own.stage !== stage) own.pressureBefore = own.pressure;
    Object.assign(own, { stage, pressure });
    const sizes = fields.velocity
      ? [Math.hypot(...sample.sinceDatum), Math.hypot(...sample.velocity), Math.abs(pressure - own.pressureBefore)]
      : [];
    sizes.forEach((size, k) => size > own.envelope[2 * k] && own.envelope.set([size, time], 2 * k));
    sample.envelope.set(own.envelope);
  }

  read(frame: Frame): number[][] {
    this.last = this.places.map((all, probe) => {
      const cells = all.filter((place) => isPresent(soilOf(this.site, place), frame.stage));
      const sums = this.quantities.map(() => 0);
      for (const { block, cell, at } of cells) {
        const sample = this.sampler.read(frame, block, cell, at);
        if (this.site.model.output.envelopes) this.trackPeaks(probe, sample, frame);
        this.quantities.forEach((id, k) => (sums[k] += QUANTITIES[id].of(sample)));
      }
      return cells.length > 0 ? sums.map((sum) => sum / cells.length) : this.last[probe];
    });
    return this.last;
  }
}
