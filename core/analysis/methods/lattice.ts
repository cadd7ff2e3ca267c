import { lattice } from '../../physics/lattice.ts';
import { latticeBoltzmann } from '../../schemes/lattice-boltzmann.ts';
import type { MethodGroup } from './entries.ts';

export const LATTICE: MethodGroup = { formulation: [lattice], scheme: [latticeBoltzmann] };
