import type { RunId } from '../../src-main/api/contract.ts';
import { useView } from '../project/view.ts';

let further: readonly RunId[] = [];

/** Opens the comparison of two or more runs, with the first as the reference. */
export function compareRuns([a, b, ...others]: readonly RunId[]): void {
  further = others;
  useView().page = { kind: 'compare', a, b };
}

/** The page names two runs. These were asked for with them. */
export function takeFurtherRuns(): readonly RunId[] {
  const taken = further;
  further = [];
  return taken;
}
