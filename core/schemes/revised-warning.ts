import type { Solves } from './solves.ts';

/** For an error that can be judged only against the whole run: each verdict takes the place of the one before. */
export function revisedWarning({ warnings }: Solves): (verdict: string | false) => void {
  let last: string | false = false;
  return (verdict) => {
    if (last) warnings.delete(last);
    if (verdict) warnings.add(verdict);
    last = verdict;
  };
}
