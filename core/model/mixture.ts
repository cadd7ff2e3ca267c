import type { Stage } from './types.ts';

/** The boundaries at which water must follow the skeleton as it moves. */
export const sealedFreeFaces = ({ boundaries }: Stage): string[] =>
  Object.keys(boundaries).filter((name) => boundaries[name].support === 'free' && boundaries[name].flow === 'sealed');
