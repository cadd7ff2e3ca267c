// Solved in turn, the skeleton's volume lags behind the water's by what drained in the last step. Where that is
// unstable, the lag changes its sign and grows at every step, while the pore pressure may still look sound.
import { multiply, type Product, unitScaling } from '../linalg/matrix.ts';
import type { Scope } from '../linalg/scope.ts';
import { joinBlocks } from '../linalg/solver.ts';
import type { TotalPressureOperators } from '../linalg/total-pressure-operators.ts';
import { dot, multiplyEach, norm, weightedNorm } from '../linalg/vector.ts';
import { formatNumber } from '../model/display.ts';
import { SolveError } from '../model/errors.ts';
import type { Solves } from './solves.ts';
import type { System } from './system.ts';

const MOST_GROWING_STEPS = 4;
/** A lag below this share of the volume's terms is round-off. */
const NOISE = 1e-8;

export interface Lag {
  readonly strains: Float64Array;
  readonly growingSteps: number;
}

export class LagWatch {
  private readonly solves: Solves;
  /** They turn the rows of the total pressure into volumetric strains in the mean square. */
  private readonly weights: Float64Array;
  private readonly terms: readonly Product[];

  constructor({ fields, stiffness, operators }: System, solves: Solves, scope: Scope) {
    const xi = fields[1];
    const mass = (operators as TotalPressureOperators).totalPressureMass(() => 1, scope);
    this.solves = solves;
    this.weights = unitScaling(mass.compile(scope), xi.size);
    this.terms = ['u', 'xi'].map((name) =>
      joinBlocks({ xi: { [name]: stiffness.xi?.[name] } }, [xi], fields).compile(scope),
    );
  }

  /** Throws `SolveError` once it diverges. */
  next(residual: Float64Array, z: Float64Array, last?: Lag): Lag {
    const { weights, solves } = this;
    const strains = multiplyEach(residual.slice(), weights);
    const [volume, pressure] = this.terms.map((term) => weightedNorm(multiply(term, weights.length, z), weights));
    const lag = norm(strains);
    if (!(lag > NOISE * (volume + pressure))) return { strains: strains.fill(0), growingSteps: 0 };
    const growth = last ? -dot(strains, last.strains) / dot(last.strains, last.strains) : NaN;
    solves.measure('Lag of the volume', lag / Math.max(lag, volume));
    solves.measure('Growth of the lag', Math.max(0, growth));
    const growingSteps = last && growth > 1 ? last.growingSteps + 1 : 0;
    if (growingSteps < MOST_GROWING_STEPS) return { strains, growingSteps };
    throw new SolveError(
      `the scheme diverges: the volume swings about that of the water, ${formatNumber(growth, 3)} times further ` +
        'in each step. Set its option coupled to true.',
    );
  }
}
