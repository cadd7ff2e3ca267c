import { expect, test } from 'vitest';
import {
  evenlySpaced,
  fourierSpectrum,
  measureSplitting,
  rateOf,
  responseSpectrum,
} from '../../../core/results/signals.ts';
import { expectNear } from '../model/models.ts';

const sampled = (of, duration, step = 1e-3) => ({
  step,
  values: Array.from({ length: duration / step }, (_, i) => of(i * step)),
});
const bell = (t) => Math.exp(-(((t - 0.3) / 0.03) ** 2));
const wavelet = (t) => (t - 0.3) * bell(t);

test('a bell has the Fourier spectrum of a bell', () => {
  const { at, values } = fourierSpectrum(sampled(bell, 1), [1, 5, 15]);
  at.forEach((f, i) => expectNear(values[i], 0.03 * Math.sqrt(Math.PI) * Math.exp(-((Math.PI * f * 0.03) ** 2)), 1e-6));
});

test('an oscillator magnifies resonance by 1/2ξ, and a step by its overshoot', () => {
  expectNear(
    responseSpectrum(
      sampled((t) => Math.sin(4 * Math.PI * t), 20),
      0.05,
      [0.5],
    ).values[0],
    10,
    2e-3,
  );
  expectNear(
    responseSpectrum(
      sampled(() => 1, 20),
      0.05,
      [0.5],
    ).values[0],
    1 + Math.exp((-0.05 * Math.PI) / Math.sqrt(1 - 0.0025)),
    2e-3,
  );
});

test('uneven records are resampled and differentiated', () => {
  const times = [0, 0, 1, 2, 2.5, 3, 4, 5];
  expect(
    rateOf(
      evenlySpaced(
        times,
        times.map((t) => 3 * t),
      ),
    ).values,
  ).toEqual([3, 3, 3, 3, 3, 3]);
});

test('splitting is measured, and not claimed for motion along one line', () => {
  const [c, s] = [Math.cos(Math.PI / 6), Math.sin(Math.PI / 6)];
  const x = sampled((t) => c * c * wavelet(t) + s * s * wavelet(t - 0.0125), 1);
  const { fastDirection, delay } = measureSplitting(
    x,
    sampled((t) => c * s * (wavelet(t) - wavelet(t - 0.0125)), 1),
  );
  expect(fastDirection).toBe(30);
  expectNear(delay, 0.0125, 0.01);
  expect(measureSplitting(x, x)).toBeUndefined();
});
