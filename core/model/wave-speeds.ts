// The speeds of plane waves in a soil, from the Biot-Christoffel equation. With G = n·C·n, a = A n and storage Λ,
// waves slow enough for the water to move with the skeleton obey ρ c² u = (G + a aᵀ/Λ) u. At high frequency the water
// slides, and its flux along n is a fourth unknown, which brings the slow P wave.
import { apply, multiply, scale, symmetricEigen, symmetricFunction, tabulate } from './dense.ts';
import { VOIGT } from './tensors.ts';
import type { Rows, Soil, Water } from './types.ts';

const VOIGT_INDEX = tabulate(3, 3, (i, j) => VOIGT.findIndex(([a, b]) => a === Math.min(i, j) && b === Math.max(i, j)));
/** Stands for incompressible parts: a P wave then comes out thousands of times as fast as the others. */
const LEAST_STORAGE = 1e-17;

function terms(
  { stiffness, biot, storage }: Soil,
  direction: readonly number[],
): { locked: Rows; n: number[]; a: number[]; modulus: number } {
  const n = direction.map((x) => x / Math.hypot(...direction));
  const [a, modulus] = [
    apply(
      tabulate(3, 3, (i, j) => biot[VOIGT_INDEX[i][j]]),
      n,
    ),
    1 / Math.max(storage, LEAST_STORAGE),
  ];
  const along = (i: number, k: number): number =>
    n.reduce(
      (sum, nj, j) =>
        sum + n.reduce((inner, nl, l) => inner + nj * nl * stiffness[VOIGT_INDEX[i][j]][VOIGT_INDEX[k][l]], 0),
      0,
    );
  return { locked: tabulate(3, 3, (i, k) => along(i, k) + modulus * a[i] * a[k]), n, a, modulus };
}

/** The traction for each unit of velocity that lets waves leave along `direction` without an echo. */
export function impedance(soil: Soil, direction: readonly number[]): Rows {
  return symmetricFunction(scale(terms(soil, direction).locked, soil.density ?? 0), Math.sqrt);
}

export interface WaveSpeeds {
  /** Water moving with the skeleton, as it does well below `transition`: P, fast S and slow S. */
  readonly locked: readonly number[];
  /** Water sliding freely, well above it: fast P, fast S, slow S and slow P. */
  readonly sliding: readonly number[];
  /** The frequency between the two, Hz. */
  readonly transition: number;
}

/** `direction` is in x y z. A speed through incompressible parts is `Infinity`. Nothing without density and porosity. */
export function waveSpeeds(soil: Soil, water: Water, direction: readonly number[]): WaveSpeeds | undefined {
  const { density, porosity, tortuosity = 1 } = soil;
  if (!density || !porosity) return undefined;
  const { locked, n, a, modulus } = terms(soil, direction);
  const fluid = (tortuosity * water.density) / porosity;
  const spring = tabulate(4, 4, (i, k) => (i < 3 && k < 3 ? locked[i][k] : modulus * (a[Math.min(i, k)] ?? 1)));
  // Across n nothing pushes the water, so it lags and takes part of the mass with it.
  const lag = water.density ** 2 / fluid;
  const mass = tabulate(4, 4, (i, k) => {
    if (i < 3 && k < 3) return Number(i === k) * (density - lag) + lag * n[i] * n[k];
    return i === k ? fluid : water.density * n[Math.min(i, k)];
  });
  const lightness = symmetricFunction(mass, (value) => value ** -0.5);
  const speedsOf = (matrix: Rows): { speed: number; shape: number[] }[] =>
    symmetricEigen(matrix)
      .map(({ value, vector }) => ({ speed: Math.sqrt(value), shape: vector }))
      .sort((x, y) => y.speed - x.speed)
      .map((wave, i) => (i === 0 && soil.storage === 0 ? { ...wave, speed: Infinity } : wave));
  const [fast, ...others] = speedsOf(multiply(multiply(lightness, spring), lightness));
  const flux = ({ shape }: { shape: number[] }): number => Math.abs(apply(lightness, shape)[3]);
  const slow = others.reduce((most, wave) => (flux(wave) > flux(most) ? wave : most));
  const mobility = n.reduce((sum, x, i) => sum + x * apply(soil.mobility, n)[i], 0);
  return {
    locked: speedsOf(scale(locked, 1 / density)).map(({ speed }) => speed),
    sliding: [fast, ...others.filter((wave) => wave !== slow), slow].map(({ speed }) => speed),
    transition: 1 / (2 * Math.PI * mobility * fluid),
  };
}
