// The keys of what only some formulations model: fractures, free water and membranes.
import { z } from 'zod';
import { either, positive, quantity, record } from './fields.ts';

const length = quantity('length');
const span = either(
  Array.isArray,
  z
    .array(length)
    .length(2, 'this must be a list of 2 entries.')
    .refine(([from, to]) => from < to, 'give the smaller coordinate first, then the larger.'),
  length,
);

export const fracturesSchema = record({
  k: positive('speed').optional(),
  kh: positive('speed').optional(),
  kv: positive('speed').optional(),
  permeability: positive('area').optional(),
  alpha: z.number().refine((alpha) => alpha > 0 && alpha < 1, "the fractures' Biot coefficient lies between 0 and 1."),
  storage: positive('compressibility'),
  exchange: quantity('exchange').refine((value) => value >= 0, 'this cannot be negative.'),
});

export const freeWaterSchema = record({
  slip: z.number().positive('the slip coefficient must be greater than zero. Without tests, take 1.'),
});

export const membraneSchema = record({
  name: z.string().min(1, 'this must not be empty.').optional(),
  x: span.optional(),
  y: span.optional(),
  elevation: span.optional(),
  group: z.string().optional(),
  k: quantity('speed').refine((value) => value >= 0, 'this cannot be negative.'),
  thickness: positive('length'),
  osmoticPressure: quantity('pressure').optional(),
  into: z.string().optional(),
});

export type FracturesData = z.output<typeof fracturesSchema>;
export type FreeWaterData = z.output<typeof freeWaterSchema>;
export type MembraneData = z.output<typeof membraneSchema>;
