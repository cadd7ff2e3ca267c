// Biot's consolidation in displacement u, Darcy flux q and excess pressure p, tension positive:
//   −div(C ε(u) − A p) = 0,    κ⁻¹ q + ∇p = 0,    A : ε(u′) + Λ p′ + div q = s
// with q in the Raviart-Thomas space of degree 0 or 1 and p broken at every face, so that each cell keeps its water.
// The flux is eliminated cell by cell in favour of pressures on the faces (Arnold and Brezzi 1985). The answer is the
// same, and the field p, which holds both kinds of pressure, has a definite matrix in place of a saddle point.
import { HybridSpace } from '../fem/hybrid-space.ts';
import type { FieldSpace } from '../fem/space.ts';
import { CELLS, type CellType, isSimplex } from '../mesh/cells.ts';
import { formatNumber } from '../model/display.ts';
import { refuse } from '../model/errors.ts';
import { EVERY_GEOMETRY, EVERY_LOAD, STATIC_STAGES } from '../model/features.ts';
import { isDynamic, type Verdict } from '../model/method.ts';
import { skeletonStorage } from '../model/moduli.ts';
import type { Model } from '../model/types.ts';
import { cellSpace, CellStage, displacementSpace } from './cell-pressure.ts';
import { inCellsAndFaces, ofDegree } from './field-sizes.ts';
import type { Formulation, FormulationMethod } from './formulation.ts';
import { MixedFlow, mixedDrainage, responseTime } from './mixed-flow.ts';
import { cellBoxes } from './scales.ts';

type Own = { degree: number; displacement: string };

/** Beyond this ratio of the skeleton's storage to the water's, undrained ground is as good as incompressible. */
const STRONG_COUPLING = 10;

const isTriangular = (type: CellType): boolean => isSimplex(CELLS[type].shape);

const discretise =
  ({ degree, displacement }: Own): Formulation =>
  (site, stages) => {
    const { mesh } = site;
    if (degree > 0 && mesh.blocks.some(({ type }) => isTriangular(type)))
      refuse('method.formulation.degree', 'triangles and tetrahedra take degree 0 only. Set that, or use "u-p".');
    const P = new HybridSpace(cellSpace(mesh, degree));
    const own = site.on<FieldSpace>(displacementSpace(mesh, displacement === 'linear' ? 1 : 2), P);
    const flow = new MixedFlow(site, P);
    const sizes = stages.map((stage) => {
      const cells = new CellStage(site, own, stage);
      return cells.motion.size + mixedDrainage(cells, P, stage.analysis === 'consolidation').numbering.size;
    });
    return {
      unknowns: Math.max(...sizes),
      quickestResponse: responseTime(cellBoxes(site.domain)),
      open(stage, solution, scope) {
        const cells = new CellStage(site, own, stage);
        return cells.open(solution, scope, flow.open(cells, scope));
      },
    };
  };

function check(model: Model, { degree, displacement }: Own): Verdict {
  if (isDynamic(model)) return { refusal: 'it has no inertia, so it cannot run a dynamic stage. Use "u-v-w-p".' };
  if (degree > 0 && displacement === 'linear')
    return {
      refusal: 'a linear displacement cannot hold a pressure of degree 1. Make it quadratic, or set degree to 0.',
    };
  const warnings = [];
  if (degree === 0) {
    warnings.push(
      'With degree 0 the pressure is constant in each cell, so a probe reads the mean of its cells, not the value at ' +
        'its point. Where the pressure is steep, use smaller cells, degree 1 or "u-p".',
    );
  } else {
    warnings.push(
      'With degree 1 the pressure overshoots beside a drained face and at the edge of a load, and may even change its ' +
        'sign there, until water has crossed the first cell. For early pressures in those cells, use "u-p".',
    );
  }
  const coupling = Math.max(...model.soils.map((soil) => skeletonStorage(soil, model.geometry) / soil.storage));
  if (displacement === 'linear' && model.geometry !== 'column' && coupling > STRONG_COUPLING) {
    warnings.push(
      `The skeleton stores ${coupling < Infinity ? `${formatNumber(coupling, 2)} times as much as the water` : 'all the water'}, ` +
        'so until the ground drains a linear displacement locks and the pressure swings from cell to cell. Make the displacement quadratic.',
    );
  }
  return { warnings };
}

export const mixed: FormulationMethod<Own> = {
  id: 'u-q-p',
  title: 'Mixed flow (u-q-p)',
  summary: 'Solves for the Darcy flux too, so that every cell keeps its water, however the permeability jumps.',
  citation: 'Raviart and Thomas (1977); Phillips and Wheeler (2007); hybridised after Arnold and Brezzi (1985)',
  options: {
    degree: {
      label: 'Degree of the flow',
      description: '0 is RT0, with one pressure to a cell. 1 is RT1, which needs lines, quadrilaterals or hexahedra.',
      type: 'integer',
      default: ({ ground }) => Number(!ground.meshFile && !isTriangular(ground.cells)),
      range: [0, 1],
    },
    displacement: {
      label: 'Displacement',
      description: 'Linear is cheaper and goes with degree 0, but locks in undrained ground.',
      type: 'choice',
      choices: ['quadratic', 'linear'],
      default: 'quadratic',
    },
  },
  offers: ['blocks', 'no-inertia', 'solid-and-flow'],
  features: [
    ...EVERY_GEOMETRY,
    ...EVERY_LOAD,
    ...STATIC_STAGES,
    'layers',
    'meshFile',
    'anisotropy',
    'k0',
    'head',
    'dryGround',
    'movingWater',
    'excavation',
    'drains',
  ],
  fieldSizes: (mesh, { degree, displacement }) => ({
    solid: ofDegree(mesh, displacement === 'linear' ? 1 : 2),
    fluid: inCellsAndFaces(mesh, degree),
  }),
  check,
  create: discretise,
};
