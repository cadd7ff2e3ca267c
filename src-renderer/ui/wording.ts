import { formatPercent } from '../../core/model/display.ts';
import type { Geometry } from '../../core/model/types.ts';

export const GEOMETRY_NAMES: Readonly<Record<Geometry, string>> = {
  column: 'Column',
  'plane-strain': 'Plane strain',
  axisymmetric: 'Axisymmetric',
  '3d': '3D',
};

/** Thin spaces group the digits, because a comma reads as a decimal mark in much of the world. */
export const formatCount = (count: number): string => count.toLocaleString('en').replaceAll(',', '\u202f');

export const counted = (count: number, noun: string): string =>
  `${formatCount(count)} ${noun}${count === 1 ? '' : 's'}`;

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** "stages[0].loads[1].pressure" as "Stage 1 › load 2 › pressure", which is how the forms count. */
export const placeOf = (path: string): string =>
  capitalised(path.replace(/s?\[(\d+)\]/g, (_, index) => ` ${Number(index) + 1}`).replaceAll('.', ' › '));

/** A sentence of the solver's, with the stages that it names counted in the same way. */
export const withPlaces = (text: string): string => text.replace(/\bstages\[\d+\](\.\w+(\[\d+\])?)*/g, placeOf);

/** The share of the ground's weight that its initial stress leaves unbalanced. */
export const formatImbalance = (share: number): string =>
  share < 1e-9 ? 'none' : `${formatPercent(share, 2)} of the weight`;

export const formatDate = (iso: string): string =>
  new Date(iso).toLocaleString('en-GB', { dateStyle: 'medium', timeStyle: 'short' });
