import type { LOAD_KINDS } from '../../core/model/loads.ts';

export type LoadKind = keyof typeof LOAD_KINDS;

/** Each kind of load in words, and as it is added: with none of its amounts made up. */
export const LOAD_FORMS: Readonly<Record<LoadKind, { title: string; hint: string; empty: object }>> = {
  pressure: { title: 'Pressure', hint: 'Positive into the ground', empty: { on: 'top', pressure: '' } },
  embankment: { title: 'Embankment', hint: 'A flexible load, without stiffness of its own', empty: { embankment: {} } },
  displacement: {
    title: 'Displacement',
    hint: 'Into the ground, from where the face is as the stage begins',
    empty: { on: 'top', displacement: '' },
  },
  inflow: { title: 'Inflow', hint: 'A Darcy flux into the ground', empty: { on: 'top', inflow: '' } },
  well: {
    title: 'Well',
    hint: 'Per metre in plane strain, per m² in a column; on a symmetry plane, the modelled share',
    empty: { well: {} },
  },
  force: {
    title: 'Point force',
    hint: 'Per metre in plane strain, per m² in a column; on a symmetry plane, the modelled share',
    empty: { force: [] },
  },
  explosion: { title: 'Explosion', hint: 'An isotropic moment', empty: { explosion: '' } },
  source: {
    title: 'Source of water',
    hint: 'Throughout the ground: a number, or a formula in the coordinates in metres',
    empty: { source: '' },
  },
  bodyForce: {
    title: 'Body force',
    hint: 'Throughout the ground: numbers, or formulas in the coordinates in metres',
    empty: { bodyForce: [] },
  },
};
