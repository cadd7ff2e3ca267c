// Biot's dynamics in displacement u, its velocity v, the absolute fluid velocity w and excess pressure p, after
// De Marchi et al. (2024). Tension is positive, κ is the mobility, D = φ κ⁻¹ the drag, and a = (tortuosity − 1) ρ_F:
//   ρˢ v′ + φ ρ_F w′ − div(C ε(u) − A p) = 0
//   g + D (w − v) = 0                  with g = ∇p + ρ_F w′ + a (w′ − v′)
//   Λ p′ + A : ε(v) − div κ g = 0
// u and v are quadratic; w and p are linear and continuous. The paper prints the term in w′ of the last equation
// with the other sign, which puts the pressure of a column out by 43 %.
import { gradient, type Operand, strain, vector } from '../fem/operands.ts';
import type { Space } from '../fem/space.ts';
import type { Matrix } from '../linalg/matrix.ts';
import type { Scope } from '../linalg/scope.ts';
import type { Blocks } from '../linalg/solver.ts';
import { invert, pick, scale, tabulate } from '../model/dense.ts';
import { AXES } from '../model/quantities.ts';
import type { Rows, Soil, Stage } from '../model/types.ts';
import type { FlowForms } from './seepage.ts';
import type { Site } from './site.ts';

/** A dynamic model is refused unless its soils have these. */
export type HeavySoil = Soil & { readonly density: number; readonly porosity: number };

interface WaveBlocks {
  readonly mass: Blocks;
  readonly stiffness: Blocks;
  /** Twice the stored energy, as a quadratic form of the fields. */
  readonly stored: Blocks;
  /** ∫ g · κ g, as a quadratic form of p and the rates of v and w. */
  readonly seepage: Blocks;
}

/** The inverse of the mobility along the geometry's own axes, so that it agrees with the flow equation. */
export function resistance({ mobility }: Soil, axes: readonly number[]): Rows {
  const inverse = invert(pick(mobility, axes));
  return tabulate(3, 3, (i, j) => inverse[axes.indexOf(i)]?.[axes.indexOf(j)] ?? 0);
}

export function waveBlocks(
  site: Site,
  W: Space,
  stage: Stage,
  { coupling, storage, flow }: FlowForms,
  scope: Scope,
): WaveBlocks {
  const { geometry, soils, water } = site.model;
  const assemble = site.forms(scope, stage);
  const form = (test: Operand, coefficient: (soil: HeavySoil) => number | Rows, trial: Operand): Matrix => {
    const bySoil = new Map(soils.map((soil) => [soil, coefficient(soil as HeavySoil)]));
    return assemble(test, (soil) => bySoil.get(soil) ?? 0, trial);
  };
  const [psi, epsilon, chi, gradEta] = [
    vector(site.U, geometry),
    strain(site.U, geometry),
    vector(W, geometry),
    gradient(site.P, geometry),
  ];
  const rhoF = water.density;
  const added = ({ tortuosity = 1 }: Soil): number => (tortuosity - 1) * rhoF;
  const drag = (soil: HeavySoil): Rows => scale(resistance(soil, AXES[geometry]), soil.porosity);
  const mobile = (factor: (soil: Soil) => number) => (soil: Soil) => scale(soil.mobility, factor(soil));
  const both = (matrix: Matrix): [Matrix, Matrix] => [matrix, matrix.transposed()];

  const Mvv = form(psi, (soil) => soil.density - soil.porosity * rhoF, psi);
  const Kvu = form(epsilon, (soil) => soil.stiffness, epsilon);
  const [Mpw, Mwp] = both(
    form(
      gradEta,
      mobile((soil) => rhoF + added(soil)),
      chi,
    ),
  );
  const [Mpv, Mvp] = both(
    form(
      gradEta,
      mobile((soil) => -added(soil)),
      psi,
    ),
  );
  const rayleigh = form(psi, (soil) => (soil.damping?.mass ?? 0) * soil.density, psi).plus(
    form(epsilon, (soil) => scale(soil.stiffness, soil.damping?.stiffness ?? 0), epsilon),
  );
  const [addedWV, addedVW] = both(form(chi, (soil) => -soil.porosity * added(soil), psi));
  const [seepageWV, seepageVW] = both(
    form(
      chi,
      mobile((soil) => -added(soil) * (rhoF + added(soil))),
      psi,
    ),
  );
  return {
    mass: {
      v: { v: Mvv, w: form(psi, (soil) => soil.porosity * rhoF, chi) },
      w: { v: form(chi, (soil) => -added(soil), psi), w: form(chi, (soil) => rhoF + added(soil), chi) },
      p: { v: Mpv, w: Mpw, p: storage },
    },
    stiffness: {
      v: { u: Kvu, v: rayleigh, p: coupling.times(-1) },
      w: { v: form(chi, drag, psi).times(-1), w: form(chi, drag, chi), p: form(chi, () => 1, gradEta) },
      p: { v: coupling.transposed(), p: flow },
    },
    stored: {
      u: { u: Kvu },
      v: { v: Mvv.plus(form(psi, (soil) => soil.porosity * added(soil), psi)), w: addedVW },
      w: { v: addedWV, w: form(chi, (soil) => soil.porosity * (rhoF + added(soil)), chi) },
      p: { p: storage },
    },
    seepage: {
      v: {
        v: form(
          psi,
          mobile((soil) => added(soil) ** 2),
          psi,
        ),
        w: seepageVW,
        p: Mvp,
      },
      w: {
        v: seepageWV,
        w: form(
          chi,
          mobile((soil) => (rhoF + added(soil)) ** 2),
          chi,
        ),
        p: Mwp,
      },
      p: { v: Mpv, w: Mpw, p: flow },
    },
  };
}
