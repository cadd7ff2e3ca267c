// Predict, project, correct (Barré, Grandmont and Moireau 2024). With i = 1 if incremental, and else 0:
//   1. the equations of mixture-step.ts with the pressure i p; explicit friction gives the skeleton w in place of b
//   2. Δt L ψ = G_sᵀ a + G_fᵀ b + source, and the new p is i p + ψ
//   3. M_s (v − a) = −Δt G_s ψ and M_f (w − b) = −Δt G_f ψ
// On sealed faces that move, Robin's coupling adds α (v* − b before) + Λ to the skeleton's side and α (b − v*) − Λ to
// the water's, where Λ is α times the sum of v* − b over the steps; and p is the load's pressure there.
import type { Matrix } from '../linalg/matrix.ts';
import type { Scope } from '../linalg/scope.ts';
import { addScaled, dot, scaleBy } from '../linalg/vector.ts';
import { MixtureStep, type MixtureSystem, type Parts, type Weights } from './mixture-step.ts';
import type { Solves } from './solves.ts';
import type { Scheme } from './system.ts';

export interface Variant extends Weights {
  readonly incremental: boolean;
  readonly isExplicit?: boolean;
  /** α, Pa·s/m. */
  readonly robin?: number;
}

const VELOCITIES = ['v', 'w'] as const;
const minus = (a: Float64Array, b: Float64Array): Float64Array => addScaled(a.slice(), b, -1);

/** Gives v* and b from the right sides, with what taking the two in turn spent. */
type Prediction = (size: number, old: Parts, right: Parts) => { predicted: Parts; spent: number };

function together(steps: MixtureStep): Prediction {
  const solve = steps.solver(VELOCITIES, steps.block);
  return (size, _, right) => ({ predicted: solve(size, right), spent: 0 });
}

function inTurn(steps: MixtureStep, { stiffness, skin }: MixtureSystem, robin = 0): Prediction {
  const [solid, fluid] = VELOCITIES.map((name) =>
    steps.solver([name], (size) => steps.block(size, name, name)?.plus(skin?.mass[name]?.[name], size * robin)),
  );
  const onSkin = (row: string, v: Float64Array, w: Float64Array): Float64Array =>
    addScaled(steps.times(skin?.mass[row]?.v, v, robin), steps.times(skin?.mass[row]?.w, w, -robin));
  return (size, old, right) => {
    addScaled(right.v, steps.times(stiffness.v?.w, old.w), -size);
    if (skin) addScaled(right.v, onSkin('v', old.slipV, addScaled(old.slipW.slice(), old.tentative)), -size);
    const { v } = solid(size, right);
    addScaled(right.w, steps.times(stiffness.w?.v, v), -size);
    const slipV = skin && addScaled(old.slipV.slice(), v);
    if (slipV) addScaled(right.w, onSkin('w', slipV, old.slipW), size);
    const { w } = fluid(size, right);
    const lag = dot(v, steps.times(stiffness.v?.w, minus(old.w, w)));
    if (!slipV) return { predicted: { v, w } as Parts, spent: size * lag };
    const slipW = addScaled(old.slipW.slice(), w);
    const ofSkin =
      dot(v, onSkin('v', slipV, addScaled(old.slipW.slice(), old.tentative))) - dot(w, onSkin('w', slipV, slipW));
    return { predicted: { v, w, slipV, slipW, tentative: w }, spent: size * (lag + ofSkin) };
  };
}

/** Solves L ψ = right, but for the values that `known` has on the skin. */
function poissonSolver(
  steps: MixtureStep,
  { poisson, skin, fields }: MixtureSystem,
  solves: Solves,
  scope: Scope,
): (right: Float64Array, known?: Float64Array) => Float64Array {
  const { nodeOf } = fields.filter(({ name }) => name === 'p')[0];
  const inner = Int32Array.from(nodeOf.keys()).filter((i) => !skin?.holds[i]);
  const numbering = { to: new Int32Array(nodeOf.length).fill(-1), size: inner.length };
  inner.forEach((i, k) => (numbering.to[i] = k));
  const field = { name: 'p', size: inner.length, nodeOf: inner.map((i) => nodeOf[i]) };
  const blocks = { p: { p: poisson.renumbered(numbering, numbering) } };
  const inverse = solves.factor({ fields: [field], blocks, symmetric: true }, scope);
  return (right, known) => {
    if (!known) return inverse.solve(right);
    const [rest, psi] = [minus(right, steps.times(poisson, known)), known.slice()];
    inverse.solve(Float64Array.from(inner, (i) => rest[i])).forEach((x, k) => (psi[inner[k]] = x));
    return psi;
  };
}

export const projecting =
  (variant: Variant): Scheme =>
  (given, solves, scope) => {
    const system = given as MixtureSystem;
    const [{ mass, stiffness, gradients, poisson, skin }, { incremental, omega }] = [system, variant];
    const steps = new MixtureStep(system, variant, solves, scope);
    const predict = variant.isExplicit ? inTurn(steps, system, variant.robin) : together(steps);
    const project = poissonSolver(steps, system, solves, scope);
    const [ofSolid, ofFluid] = VELOCITIES.map((name) => gradients[name].transposed());
    const masses = VELOCITIES.map((name) => steps.solver([name], () => mass[name]?.[name]));
    // ∫ p v · n over the faces: the share of a load that the water carries.
    const onFaces: Matrix = gradients.v.plus(stiffness.v?.p, -1);
    return {
      order: 1,
      dampsFully: false,
      step(from, step) {
        const [{ old, load, right, end }, { size }] = [steps.begin(from, step), step];
        if (incremental)
          for (const name of VELOCITIES) addScaled(right[name], steps.times(gradients[name], old.p), -size);
        const pressed =
          skin &&
          addScaled(scaleBy(skin.pressure(from.time, 'after'), 1 - omega), skin.pressure(step.end, 'before'), omega);
        const relief = pressed && steps.times(onFaces, pressed, size);
        if (relief) addScaled(right.v, relief);
        const { predicted, spent: ofPrediction } = predict(size, old, right);
        return end(predicted, (a) => {
          const excess = addScaled(addScaled(steps.times(ofSolid, a), steps.times(ofFluid, predicted.w)), load.p);
          const psi = project(scaleBy(excess.slice(), 1 / size), pressed);
          const next: Parts = { ...predicted, v: a, p: incremental ? addScaled(old.p.slice(), psi) : psi };
          const leak = steps.times(poisson, psi, size).map((x, i) => (skin?.holds[i] ? excess[i] : x));
          let spent = ofPrediction + size * dot(next.p, leak) - (relief ? dot(relief, predicted.v) : 0);
          VELOCITIES.forEach((name, k) => {
            const push = steps.times(gradients[name], psi, -size);
            // The masses do not depend on the step, so one factor serves.
            const change = masses[k](1, { [name]: push })[name];
            spent -= dot(push, change) / 2;
            next[name] = addScaled(change, next[name]);
          });
          return { next, spent };
        });
      },
    };
  };
