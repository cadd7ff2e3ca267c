// Wang and Liu's two-field element: a continuous bilinear or trilinear displacement with
//   K = 2 G (ε(u), ε(v)) + λ (avg div u, avg div v),
// which does not lock as λ grows, and a weak Galerkin pressure.
import { jetsAt } from '../fem/cell-stations.ts';
import { mapPoint, volumeOf } from '../fem/mapping.ts';
import { strain } from '../fem/operands.ts';
import { quadrature } from '../fem/quadrature.ts';
import { Space } from '../fem/space.ts';
import type { CellType } from '../mesh/cells.ts';
import { diagonal, tabulate, transpose } from '../model/dense.ts';
import { EVERY_LOAD, STATIC_STAGES } from '../model/features.ts';
import type { Rows, Soil } from '../model/types.ts';
import { lowestOrder } from './field-sizes.ts';
import type { FormulationMethod } from './formulation.ts';
import type { Site } from './site.ts';
import { checkCells } from './weak-mesh.ts';
import { moduliOf, type Skeleton, weakDiscretisation, weakFormsOn } from './weak-stages.ts';

const twoPoints = (type: CellType): ReturnType<typeof quadrature> => quadrature(type, 3);
const shearPart = (soil: Soil): Rows => diagonal([2, 2, 2, 1, 1, 1].map((x) => x * moduliOf(soil).G));

export function reducedSkeleton(site: Site): Skeleton {
  const { mesh, model } = site;
  const U = new Space(mesh, 'corners', mesh.dimension);
  const epsilon = strain(U, model.geometry);
  const gradientAt: Skeleton['gradientAt'] = (_, { block, cell }, at) =>
    transpose(jetsAt(U, { block, cell, at })).slice(1);
  return {
    U,
    shear: (scope, stage) => site.forms(scope, stage)(epsilon, shearPart, epsilon, twoPoints),
    bulk: ({ lambda }) => lambda,
    gradientAt,
    // The value at the centre is the mean only in a parallelepiped.
    meanGradient(weak, cell) {
      const { type } = mesh.blocks[cell.block];
      const { points, weights } = twoPoints(type);
      const gradients = points.map((at) => gradientAt(weak, cell, at));
      const shares = points.map((at, q) => weights[q] * volumeOf(mapPoint(mesh, type, cell.nodes, at).tangents));
      return tabulate(mesh.dimension, gradients[0][0].length, (axis, i) =>
        gradients.reduce((sum, own, q) => sum + (shares[q] * own[axis][i]) / weak.volume, 0),
      );
    },
  };
}

export const reducedQ1: FormulationMethod = {
  id: 'q1-weak-galerkin',
  title: 'Reduced Q1 with weak Galerkin pressure',
  summary:
    'A cheap first-order element that does not lock, conserves water cell by cell and keeps a sharp front at a seam.',
  citation: 'Wang and Liu (2020), ICCS 2020, LNCS 12143, 88–101',
  options: {},
  offers: ['blocks', 'no-inertia', 'solid-and-flow'],
  features: [
    ...(['column', 'plane-strain', '3d'] as const),
    ...STATIC_STAGES,
    ...(['layers', 'meshFile', 'k0', 'head', 'dryGround', 'movingWater', 'excavation', 'drains'] as const),
    ...EVERY_LOAD,
  ],
  fieldSizes: lowestOrder,
  check: (model) =>
    model.stages.some(({ loads }) => loads.some(({ kind }) => kind === 'explosion'))
      ? { refusal: 'its cells cannot resolve the strain around an explosion. Use "u-p".' }
      : checkCells(model),
  create: () => (site, stages) => weakDiscretisation(site, stages, weakFormsOn(site), reducedSkeleton(site)),
};
