import type { BlockOptions } from '../../linalg/grad-div-solvers.ts';
import { atLeast, atMost, type Check, near, type VerificationCase, within } from '../check.ts';
import { displacementError, elasticProblem, iterate, poroelasticStep, type Step } from './held-step.ts';
import { schurSpectrum } from './spectrum.ts';

const PAPER = 'Huang and Wang';
const LAMBDAS = [1.4286, 1.6667e3, 1.6667e6];
const MESHES = [8, 16, 32];
const SETTINGS = [1, 0].flatMap((storage) => [1e-3, 1e-6].map((size) => ({ storage, size })));

/** By mesh, then λ, then setting. */
const TABLE_4 = [
  [17, 17, 19, 26, 19, 19, 19, 20, 14, 14, 14, 14],
  [18, 19, 21, 30, 25, 25, 25, 26, 17, 17, 17, 17],
  [19, 20, 22, 33, 27, 27, 27, 28, 18, 18, 18, 18],
];
/** For the two larger λ, by mesh. */
const TABLE_1 = [
  [20, 24, 26],
  [13, 14, 15],
];
const ERRORS = [
  [0.3285, 0.1637, 0.0818],
  [0.3232, 0.1607, 0.0802],
];

const stepsOn = (cells: number, dimension: 2 | 3 = 2): Step[] =>
  LAMBDAS.flatMap((lambda) => SETTINGS.map((setting) => ({ ...setting, dimension, cells, lambda })));
const nameOf = ({ dimension, cells, lambda, storage, size }: Step): string =>
  `${dimension}D, ${cells} cells, λ = ${lambda}, c₀ = ${storage}, Δt = ${size}`;
const countOf = (step: Step, fields: 2 | 3, options?: Partial<BlockOptions>): number =>
  iterate((scope) => poroelasticStep(step, scope), fields, options).count;

function element(): Check[] {
  const spectra = [8, 16].map(schurSpectrum);
  return [
    ...[352, 176].map((size, i) => near(`Unknowns of ${'up'[i]} on 8 cells`, spectra[0].sizes[i], size, '', 0)),
    ...spectra.flatMap(({ ofConstant, least, greatest }, i) => [
      within(`${8 << i} cells: eigenvalue of a constant`, ofConstant, 0, '', 1e-12),
      within(`${8 << i} cells: next eigenvalue`, least, [0.30421, 0.26332][i], '', 1e-4),
      within(`${8 << i} cells: largest eigenvalue`, greatest, [1.89223, 1.97166][i], '', 1e-4),
    ]),
    ...[LAMBDAS[0], LAMBDAS[2]].flatMap((lambda, i) =>
      MESHES.map((cells, j) => {
        const step: Step = { ...SETTINGS[0], dimension: 2, cells, lambda };
        return near(`${nameOf(step)}: error of u`, displacementError(step), ERRORS[i][j], '', 0.02);
      }),
    ),
  ];
}

const threeFieldCounts = (): Check[] =>
  MESHES.flatMap((cells, i) =>
    stepsOn(cells).flatMap((step, j) => {
      const { count, gap } = iterate((scope) => poroelasticStep(step, scope), 3, { isCompared: true });
      return [
        within(`${nameOf(step)}: iterations`, count, TABLE_4[i][j], '', 3),
        atMost(`${nameOf(step)}: u against the direct solver`, gap, 1e-5),
      ];
    }),
  );

function twoFieldCounts(): Check[] {
  const hard: Step = { dimension: 2, cells: 32, lambda: LAMBDAS[0], storage: 0, size: 1e-6 };
  const easy = MESHES.flatMap((cells) => stepsOn(cells)).filter(({ storage }) => storage === 1);
  return [
    ...easy.map((step) =>
      step.lambda === LAMBDAS[0]
        ? within(`${nameOf(step)}: iterations`, countOf(step, 2), 6, '', 2)
        : atMost(`${nameOf(step)}: iterations`, countOf(step, 2), 3),
    ),
    atLeast(`${nameOf(hard)}: iterations`, countOf(hard, 2), 55),
    atMost(`${nameOf(hard)}: iterations with three fields`, countOf(hard, 3), 36),
    ...LAMBDAS.slice(1).flatMap((lambda, i) =>
      MESHES.flatMap((cells, j) => {
        const { count, gap } = iterate((scope) => elasticProblem(cells, lambda, scope), 2, { isCompared: true });
        const name = `Elasticity, ${cells} cells, λ = ${lambda}`;
        return [
          within(`${name}: iterations`, count, TABLE_1[i][j], '', 3),
          atMost(`${name}: u against the direct solver`, gap, 1e-5),
        ];
      }),
    ),
  ];
}

const fineCounts = (): Check[] => [
  ...[64, 128]
    .flatMap((cells) => stepsOn(cells))
    .map((step) => atMost(`${nameOf(step)}: iterations`, countOf(step, 3), 38)),
  ...[8, 16]
    .flatMap((cells) => stepsOn(cells, 3))
    .flatMap((step) => {
      const [exact, cycled] = ['exact', 'multigrid'].map((flowBlock) =>
        countOf(step, 3, { flowBlock, tolerance: 1e-3 }),
      );
      return [
        atMost(`${nameOf(step)}: iterations`, exact, 65),
        near(`${nameOf(step)}: with multigrid`, cycled, exact, '', 0.3),
      ];
    }),
];

export const BLOCK_CASES: readonly VerificationCase[] = [
  {
    id: 'weak-galerkin-element',
    title: 'The fully weak Galerkin element is stable and does not lock',
    reference: `An independent computation of the benchmark of ${PAPER}`,
    isLong: false,
    run: element,
  },
  {
    id: 'three-field-blocks',
    title: 'The three-field preconditioner at any mesh, step, storage and λ',
    reference: `${PAPER}, Table 4`,
    isLong: false,
    run: threeFieldCounts,
  },
  {
    id: 'two-field-blocks',
    title: 'The two-field preconditioner, and its solver for elasticity',
    reference: `${PAPER}, Tables 1 and 3`,
    isLong: false,
    run: twoFieldCounts,
  },
  {
    id: 'three-field-blocks-fine',
    title: 'The three-field preconditioner on fine meshes and in 3D, with exact and multigrid blocks',
    reference: `Bounds set from ${PAPER}, Tables 4 and 5`,
    isLong: true,
    run: fineCounts,
  },
];
