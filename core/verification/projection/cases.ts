import type { VerificationCase } from '../check.ts';
import { friction, orders, pressureError } from './accuracy.ts';
import { falsePermeability } from './false-permeability.ts';
import { energy, robinEnergy } from './stability.ts';

export const PROJECTION_CASES: readonly VerificationCase[] = [
  pressureError,
  energy,
  orders,
  friction,
  falsePermeability,
  robinEnergy,
];
