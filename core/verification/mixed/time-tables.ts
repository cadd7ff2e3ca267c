import { Matrix } from '../../linalg/matrix.ts';
import { type Scope, withScope } from '../../linalg/scope.ts';
import { galerkinSteps } from '../../schemes/galerkin-steps.ts';
import { atOnce } from '../../schemes/stage-solvers.ts';
import type { Field, System } from '../../schemes/system.ts';
import { timeElement } from '../../schemes/time-elements.ts';
import { near, orderOf, type VerificationCase, within } from '../check.ts';
import { march } from '../march.ts';

export const ELEMENTS = [
  { family: 'dG', degree: 0 },
  { family: 'cGP', degree: 1 },
  { family: 'dG', degree: 1 },
  { family: 'cGP', degree: 2 },
] as const;
export type Element = (typeof ELEMENTS)[number];
export const nameOf = ({ family, degree }: Element): string => `${family}(${degree})`;

const field = (name: string, isAlgebraic = false): Field => ({ name, size: 1, nodeOf: Int32Array.of(0), isAlgebraic });

/** The last unknown at time 1, with all of them starting from 1. */
function endOf(systemIn: (scope: Scope) => System, { family, degree }: Element, steps: number): number {
  return withScope((scope) => {
    const [system, scheme] = [systemIn(scope), galerkinSteps(atOnce, timeElement(family === 'cGP', degree))];
    const start = { time: 0, z: Float64Array.from(system.fields, () => 1) };
    const { z } = march(system, scheme, start, { end: 1, steps }, scope);
    return z[z.length - 1];
  });
}

function decay(scope: Scope): System {
  const one = { p: { p: Matrix.dense(scope, [[1]]) } };
  return {
    fields: [field('p')],
    mass: one,
    stiffness: one,
    symmetric: true,
    load: () => Float64Array.of(0),
    operators: {},
  };
}

/** u − p = F and (u + p)′ + p = F′ − 2 sin t + cos t, with F = force · sin 2t, so that p = cos t. */
const coupled =
  (force: number) =>
  (scope: Scope): System => {
    const one = Matrix.dense(scope, [[1]]);
    return {
      fields: [field('u', true), field('p')],
      mass: { p: { u: one, p: one } },
      stiffness: { u: { u: one, p: one.times(-1) }, p: { p: one } },
      symmetric: true,
      load: (t) =>
        Float64Array.of(force * Math.sin(2 * t), 2 * force * Math.cos(2 * t) - 2 * Math.sin(t) + Math.cos(t)),
      operators: {},
    };
  };

export const TIME_TABLES: VerificationCase = {
  id: 'space-time-orders',
  title: 'Galerkin elements in time on two small systems',
  reference: 'Padé approximants of the exponential, and p = cos t',
  isLong: false,
  run: () =>
    ELEMENTS.flatMap((element, i) => {
      const [steady, varying] = [0, 1].map((force) =>
        [20, 40].map((steps) => Math.abs(endOf(coupled(force), element, steps) - Math.cos(1))),
      );
      const name = nameOf(element);
      return [
        within(`${name}: one step of y′ = −y`, endOf(decay, element, 1), [1 / 2, 1 / 3, 4 / 11, 7 / 19][i], '', 1e-12),
        near(`${name}: error after 20 steps`, steady[0], [4.878e-3, 6.048e-5, 2.764e-7, 3.185e-9][i], '', 0.01),
        within(`${name}: order under a constant force`, orderOf(steady), i + 1, '', 0.1),
        within(`${name}: order under a varying force`, orderOf(varying), Math.min(2, i + 1), '', 0.1),
      ];
    }),
};
