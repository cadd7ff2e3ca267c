// The grad-div form's natural condition, G ∂u/∂n + (λ + G)(div u) n − α p n, is the traction only where the normal displacement
// does not vary along a face and the face is not stretched. So it needs one G, and held faces or a confined layer.
import { formatNumber } from '../model/display.ts';
import { faceLoads } from '../model/loads.ts';
import type { Verdict } from '../model/method.ts';
import { isotropicModuli } from '../model/moduli.ts';
import type { Load, Model, Soil, Stage } from '../model/types.ts';
import { checkCells } from './weak-mesh.ts';

const INSTEAD = 'Use "q1-weak-galerkin" or "u-p".';

const isEven = (load: Load): boolean => 'on' in load && !load.ranges.some(Boolean) && !load.circle && !load.profile;

/** Whether nothing varies along the ground's level, so that it deforms as a column does. */
function isConfined({ geometry, ground, soils, stages }: Model): boolean {
  if (geometry === 'column') return true;
  if (
    ground.meshFile ||
    ground.grids?.size ||
    soils.some(({ mobility: [, , [x, y, z]] }) => Math.hypot(x, y) > 1e-9 * z)
  )
    return false;
  const isLevel = (name: string): boolean => name === 'top' || name === 'bottom';
  return stages.every(
    ({ boundaries, loads }) =>
      Object.entries(boundaries).every(
        ([name, at]) => isLevel(name) || (at.support === 'roller' && at.flow === 'sealed'),
      ) &&
      loads.every(isEven) &&
      faceLoads(loads).every(({ on }) => 'elevation' in on || on.every(isLevel)),
  );
}

function heldFaces({ boundaries, loads }: Stage): string[] {
  const pushed = faceLoads(loads).flatMap((load) =>
    load.kind === 'displacement' && isEven(load) && !('elevation' in load.on) ? load.on : [],
  );
  return Object.keys(boundaries).filter((name) => boundaries[name].support !== 'free' || pushed.includes(name));
}

const wrongTraction = (face: string): string =>
  `its form gives the wrong traction on a free face unless the ground is a confined layer under even loads, and ${face} is free. ${INSTEAD}`;

export function refusalOfShear(soils: readonly Soil[]): string | undefined {
  const shears = soils.flatMap((soil) => isotropicModuli(soil)?.G ?? []).sort((a, b) => a - b);
  const [least, most] = [shears[0], shears[shears.length - 1]].map((G) => formatNumber(G / 1e6));
  return shears[shears.length - 1] > (1 + 1e-6) * shears[0]
    ? `its form needs one shear modulus throughout, and here it runs from ${least} to ${most} MPa. ${INSTEAD}`
    : undefined;
}

export function checkGradDiv(model: Model): Verdict {
  const { stages, boundaries, initialStress } = model;
  const [free] = isConfined(model)
    ? []
    : stages.flatMap((stage) => Object.keys(stage.boundaries).filter((name) => !heldFaces(stage).includes(name)));
  const isReleased = stages.some((stage) =>
    Object.entries(stage.boundaries).some(([name, { support }]) => support !== boundaries[name].support),
  );
  return {
    refusal:
      checkCells(model).refusal ??
      refusalOfShear(model.soils) ??
      (free && wrongTraction(`"${free}"`)) ??
      (isReleased && initialStress === 'k0'
        ? `it cannot change a support under an initial stress. ${INSTEAD}`
        : undefined),
  };
}
