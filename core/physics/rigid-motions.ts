import type { Numbering } from '../fem/constraints.ts';
import { boundsOf } from '../mesh/mesh.ts';
import { firstWeakPivot, tabulate } from '../model/dense.ts';
import { AXES } from '../model/quantities.ts';
import type { AnySite } from './site.ts';

/** A way in which the body can move without straining, in words, if its supports leave one. */
export function freeRigidMotion(
  { model: { geometry }, mesh, U }: AnySite,
  numbering: Numbering,
  lost: readonly number[],
): string | undefined {
  const { dimension } = mesh;
  const { low, size } = boundsOf(mesh);
  const name = (coordinate: number): string => 'xyz'[AXES[geometry][coordinate]];
  const at = (index: number, axis: number): number =>
    (U.pointOf(Math.floor(index / dimension))[axis] - low[axis]) / size;
  // A ring cannot move outward or turn without stretching.
  const free = geometry === 'axisymmetric' ? [1] : [...low.keys()];
  const motions = [
    ...free.map((a) => ({ title: `move along ${name(a)}`, of: (i: number) => Number(i % dimension === a) })),
    ...free.flatMap((a) =>
      free.slice(a + 1).map((b) => ({
        title: `turn in the ${name(a)}-${name(b)} plane`,
        of: (i: number) => (i % dimension === a ? at(i, b) : i % dimension === b ? -at(i, a) : 0),
      })),
    ),
  ];
  const [resistance, gone] = [tabulate(motions.length, motions.length, () => 0), new Set(U.placesOn(lost))];
  numbering.to.forEach((unknown, i) => {
    if (numbering.first[unknown] === i || gone.has(Math.floor(i / dimension))) return;
    const misfit = motions.map(({ of }) => of(i) - (unknown < 0 ? 0 : of(numbering.first[unknown])));
    misfit.forEach((x, a) => misfit.forEach((y, b) => (resistance[a][b] += x * y)));
  });
  return motions[firstWeakPivot(resistance)]?.title;
}
