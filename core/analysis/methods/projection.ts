import { mixture } from '../../physics/mixture.ts';
import {
  eulerProjection,
  explicitProjection,
  midpointProjection,
  mixtureMonolithic,
  robinProjection,
} from '../../schemes/projection-methods.ts';
import type { MethodGroup } from './entries.ts';

export const PROJECTION: MethodGroup = {
  formulation: [mixture],
  scheme: [eulerProjection, midpointProjection, explicitProjection, robinProjection, mixtureMonolithic],
};
