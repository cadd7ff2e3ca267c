// What the probes recorded in the dynamic stages, and the speeds that the soils allow.
import type { QuantityId } from '../../core/model/quantities.ts';
import type { Model } from '../../core/model/types.ts';
import { type WaveSpeeds, waveSpeeds } from '../../core/model/wave-speeds.ts';
import {
  evenlySpaced,
  fourierSpectrum,
  measureSplitting,
  rateOf,
  responseSpectrum,
  type Signal,
} from '../../core/results/signals.ts';
import type { RunSummary } from '../api/contract.ts';
import type { Component, Seismogram } from '../api/views-contract.ts';
import type { Project } from '../store/project.ts';
import { readHistories, readStepStages } from './histories.ts';
import { peakOf } from './numbers.ts';

const VELOCITIES: readonly QuantityId[] = ['velocityX', 'velocityY', 'velocityZ'];
const FEWEST_STEPS = 8;
/** A component this much smaller than a stage's strongest is taken to be at rest. */
const STILL = 1e-5;
const LEAST_CORRELATION = 0.9;
const DIRECTIONS = { z: [0, 0, 1], 'x–z at 45°': [1, 0, 1], x: [1, 0, 0], y: [0, 1, 0] };

function componentOf(axis: string, velocity: Signal): Component {
  const acceleration = rateOf(velocity);
  return {
    axis,
    velocity,
    acceleration,
    response: responseSpectrum(acceleration),
    fourier: fourierSpectrum(acceleration),
  };
}

/** Of every probe, or `only` of the one with that name. */
export function readSeismograms(project: Project, run: RunSummary, only?: string): Seismogram[] {
  const { stages, probes, quantities } = run.setup;
  const recorded = VELOCITIES.filter((id) => quantities.includes(id));
  const { times, of } = readHistories(project, run, 'all', recorded);
  const stageOf = readStepStages(project, run);
  return stages.flatMap(({ name: stage, analysis }, index) => {
    // The record before a stage's first step is its state at the start.
    const [from, to] = [Math.max(0, stageOf.indexOf(index) - 1), stageOf.lastIndexOf(index) + 1];
    if (analysis !== 'dynamic' || to - from < FEWEST_STEPS) return [];
    const signals = probes.map((_, p) =>
      recorded.map((id) => evenlySpaced(times.slice(from, to), of(p, id).slice(from, to))),
    );
    const strongest = peakOf(signals.flat().map(({ values }) => peakOf(values)));
    return probes.flatMap(({ name: probe }, p) => {
      if (only !== undefined && probe !== only) return [];
      const components = signals[p].flatMap((signal, i) =>
        peakOf(signal.values) > STILL * strongest ? componentOf('xyz'[VELOCITIES.indexOf(recorded[i])], signal) : [],
      );
      const [x, y] = components;
      const found = y?.axis === 'y' ? measureSplitting(x.velocity, y.velocity) : undefined;
      return {
        stage,
        probe,
        components,
        splitting: found && found.correlation >= LEAST_CORRELATION ? found : undefined,
      };
    });
  });
}

export const speedsOf = ({ soils, water }: Model): (WaveSpeeds & { material: string; direction: string })[] =>
  soils.flatMap((soil) => {
    const all = Object.entries(DIRECTIONS).flatMap(([direction, along]) => {
      const speeds = soil.clay ? undefined : waveSpeeds(soil, water, along);
      return speeds ? { material: soil.name, direction, ...speeds } : [];
    });
    const digest = ({ sliding, transition }: WaveSpeeds): string =>
      [...sliding, transition].map((value) => value.toPrecision(6)).join();
    return new Set(all.map(digest)).size === 1 ? { ...all[0], direction: 'any' } : all;
  });
