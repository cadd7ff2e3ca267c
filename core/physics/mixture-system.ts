// The blocks of mixture-blocks.ts with a stage's supports and loads.
import type { Numbering } from '../fem/constraints.ts';
import type { Matrix } from '../linalg/matrix.ts';
import type { Scope } from '../linalg/scope.ts';
import { addScaled } from '../linalg/vector.ts';
import type { Stage } from '../model/types.ts';
import type { MixtureSystem, Skin } from '../schemes/mixture-step.ts';
import { breaksOf } from '../schemes/own-clock.ts';
import { ConstrainedSystem, type Timed } from './constrained-system.ts';
import { type MixtureBlocks, mixtureBlocks, skinForms, type SkinForms } from './mixture-blocks.ts';
import { standingForces } from './self-weight.ts';
import type { AnySite } from './site.ts';
import { constrain, type Drainage, Supports } from './supports.ts';

interface MixtureUnknowns {
  readonly supports: Supports;
  readonly water: Numbering;
  readonly drainage: Drainage;
  /** Whether nothing sets the level of the pressure. One of its values is then held. */
  readonly isEnclosed: boolean;
}

/** Only water with a shear stress of its own is held at walls. Else the constraint alone keeps it in. */
export function mixtureUnknowns(site: AnySite, stage: Stage, isViscous: boolean): MixtureUnknowns {
  const supports = new Supports(site, stage);
  const water = constrain(site, site.U, stage, ({ support, flow }) =>
    isViscous && flow === 'sealed' ? ({ fixed: 'all', roller: 'normal' } as const)[support as string] : undefined,
  ).number();
  const open = supports.drainage(true);
  const isEnclosed = supports.isLockedIn && open.numbering.to.every((unknown) => unknown >= 0);
  if (!isEnclosed) return { supports, water, drainage: open, isEnclosed };
  const pinned = constrain(site, site.P, stage, () => undefined).holdIndices([0]);
  return { supports, water, drainage: { ...open, numbering: pinned.number() }, isEnclosed };
}

function skinOf({ mass, areas, pressures }: SkinForms, system: ConstrainedSystem, numbering: Numbering): Skin {
  return {
    mass: system.constrain({ v: { v: mass, w: mass }, w: { v: mass, w: mass } }),
    holds: Uint8Array.from(numbering.collect(areas), (area) => Number(area > 0)),
    pressure: (time, side) =>
      pressures.reduce(
        (sum, { values, factor }) => addScaled(sum, numbering.pick(values), factor(time, side)),
        new Float64Array(numbering.size) as Float64Array,
      ),
  };
}

export interface Mixture extends MixtureUnknowns {
  readonly system: ConstrainedSystem & MixtureSystem;
  readonly blocks: MixtureBlocks;
}

/** A `viscosity` of zero leaves out the water's own shear stress. */
export function mixtureOf(site: AnySite, stage: Stage, viscosity: number, scope: Scope): Mixture {
  const unknowns = mixtureUnknowns(site, stage, viscosity > 0);
  const [{ supports, water, drainage }, { motion }] = [unknowns, unknowns.supports];
  const [blocks, skin] = [mixtureBlocks(site, stage, viscosity, scope), skinForms(site, stage, scope)];
  const loads: Timed[] = supports.loads.map(({ forces, sources, load }) => ({
    nodal: { v: forces, p: sources },
    factor: load.history.at,
  }));
  const ofSkin = { slipV: motion, slipW: water, tentative: water };
  const system = new ConstrainedSystem({
    fields: [
      { name: 'u', numbering: motion, rate: 'v' },
      { name: 'v', numbering: motion },
      { name: 'w', numbering: water },
      { name: 'p', ...drainage, isAlgebraic: true },
      ...(skin ? Object.entries(ofSkin).map(([name, numbering]) => ({ name, numbering })) : []),
    ],
    mass: blocks.mass,
    stiffness: blocks.stiffness,
    symmetric: false,
    loads: [...loads, { nodal: { v: standingForces(site, stage) }, factor: () => 1 }],
  });
  const projection = system.constrain(blocks.projection);
  const [v, w, poisson] = ['v', 'w', 'p'].map((name) => projection[name]?.p as Matrix);
  const own = {
    gradients: { v, w },
    poisson,
    nextBreak: breaksOf(stage),
    skin: skin && skinOf(skin, system, drainage.numbering),
  };
  return { ...unknowns, blocks, system: Object.assign(system, own) };
}
