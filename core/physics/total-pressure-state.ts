// The three fields of the total-pressure formulation as a run's solution, and as its frames. Beside the usual u and p,
// the solution keeps `moved` (the displacement since the run began), `xi` and `pore` on the formulation's own places.
import { valueAt } from '../fem/cell-stations.ts';
import type { Numbering } from '../fem/constraints.ts';
import { type Operand, scalar, strain, VALUE } from '../fem/operands.ts';
import { type Factors, reader, readingMatrix, type ReadingPlaces } from '../fem/readings.ts';
import { type FieldSpace, Space } from '../fem/space.ts';
import { direct } from '../linalg/direct.ts';
import { Matrix, productOnce } from '../linalg/matrix.ts';
import { type Scope, withScope } from '../linalg/scope.ts';
import { joinVectors } from '../linalg/solver.ts';
import { addScaled, largestOf } from '../linalg/vector.ts';
import { CELLS } from '../mesh/cells.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { diagonal } from '../model/dense.ts';
import { totalModuli } from '../model/total-moduli.ts';
import type { Stage } from '../model/types.ts';
import type { Frame, NodalField } from '../results/types.ts';
import { Solves } from '../schemes/solves.ts';
import type { NodalState, Solution } from './solution.ts';
import { elementOf, type Elements } from './total-pressure-elements.ts';
import type { TotalPressureForms } from './total-pressure-forms.ts';

type Read = (values: Float64Array) => Float64Array;

function placesOf(mesh: Mesh, on: NodalField['on'], components: number): ReadingPlaces {
  const pointsIn: ReadingPlaces['pointsIn'] = (block) => {
    const { type } = mesh.blocks[block];
    return CELLS[on === 'nodes' ? type : CELLS[type].linear].points;
  };
  if (on !== 'cells') {
    const space = new Space(mesh, on, components);
    return { size: space.size, indices: (block) => space.indices(block), pointsIn };
  }
  let size = 0;
  const indices = mesh.blocks.map(({ regions }, block) =>
    new Int32Array(regions.length * pointsIn(block).length * components).map(() => size++),
  );
  return { size, indices: (block) => indices[block], pointsIn };
}

function interpolate(from: FieldSpace, values: Float64Array, to: FieldSpace): Float64Array {
  if (from === to) return values;
  const result = new Float64Array(to.size);
  if (largestOf(values) === 0) return result;
  to.mesh.blocks.forEach(({ type, regions }, block) => {
    const [{ points }, indices] = [elementOf(type, to.degree), to.indices(block)];
    for (let i = 0; i < regions.length * points.length; i++) {
      const place = { block, cell: Math.floor(i / points.length), at: points[i % points.length] };
      result.set(valueAt(from, values, place), indices[i * to.components]);
    }
  });
  return result;
}

/** Goals judge the largest pressure, which the mean of a membrane's two sides would hide. */
function largestAtCorners(corners: FieldSpace, byCell: Float64Array): Float64Array {
  const largest = new Float64Array(corners.size);
  let next = 0;
  for (const block of corners.mesh.blocks.keys()) {
    for (const place of corners.indices(block)) {
      const own = byCell[next++];
      if (Math.abs(own) > Math.abs(largest[place])) largest[place] = own;
    }
  }
  return largest;
}

/** As the fields of a system. */
export const ownFields = ({ moved, xi, pore }: NodalState): NodalState => ({ u: moved, xi, p: pore });

/** Gives the solution the formulation's own fields where it has none, and refers them to the stage's water level. */
export function adopt(
  { usual, site }: Elements,
  { B, C, M }: TotalPressureForms,
  total: Numbering,
  stage: Stage,
  solution: Solution,
): void {
  const totalPressureOf = (p: Float64Array, u: Float64Array = new Float64Array(B.columns)): Float64Array => {
    const xi = new Float64Array(M.rows);
    if (largestOf(p) + largestOf(u) === 0) return xi;
    const right = total.collect(addScaled(productOnce(C, p), productOnce(B, u), -1));
    const fields = [{ name: 'xi', size: total.size, nodeOf: total.nodeOf }];
    const problem = { fields, blocks: { xi: { xi: M.renumbered(total, total) } }, symmetric: true };
    return withScope((scope) =>
      total.spread(xi, new Solves(direct.create({})(scope)).factor(problem, scope).solve(right)),
    );
  };
  const { waterLevel } = site.model.stages[stage.index - 1] ?? site.model.ground;
  const adopted = (state: NodalState): NodalState => {
    if (state.xi?.length !== M.rows || state.pore.length !== site.P.size) {
      const moved = interpolate(
        usual.U,
        solution.initial ? addScaled(state.u.slice(), solution.initial, -1) : state.u,
        site.U,
      );
      const pore = interpolate(usual.P, state.p, site.P);
      return { ...state, moved, pore, xi: totalPressureOf(pore, moved) };
    }
    if (waterLevel === stage.waterLevel) return state;
    const shift = addScaled(site.hydrostatic(waterLevel), site.hydrostatic(stage.waterLevel), -1);
    return { ...state, xi: addScaled(totalPressureOf(shift), state.xi), pore: addScaled(shift, state.pore) };
  };
  [solution.nodal, solution.settled] = [solution.nodal, solution.settled].map(adopted);
}

export class Presenter {
  private readonly initial?: Float64Array;
  private readonly displacement: Read;
  private readonly cornerPressure: Read = (p) => p;
  private readonly stress: Read;
  private readonly pressure?: { readonly on: NodalField['on']; readonly read: Read };

  constructor(
    { usual, site, Xi, pressureDegree, membranes }: Elements,
    initial: Float64Array | undefined,
    scope: Scope,
  ) {
    const { mesh, U, P, model, assembler } = site;
    const onto = (on: NodalField['on'], space: FieldSpace): Read => {
      const ones = new Array<number>(space.components).fill(1);
      const operand: Operand = { space, entries: ones.map((_, c) => [c, c, VALUE]) };
      return reader(
        readingMatrix(assembler, scope, placesOf(mesh, on, ones.length), () => diagonal(ones), operand),
        scope,
      );
    };
    this.initial = initial;
    this.displacement = U === usual.U ? (u) => u.slice() : onto('nodes', U);
    if (membranes) {
      const read = onto('cells', P);
      this.pressure = { on: 'cells', read };
      this.cornerPressure = (p) => largestAtCorners(usual.P, read(p));
    } else if (pressureDegree > 1) {
      this.pressure = { on: 'nodes', read: onto('nodes', P) };
      this.cornerPressure = onto('corners', P);
    }
    // λ div u would magnify the error of the strain, so the stress takes it from the total pressure.
    const [moduli, corners] = [model.soils.map(totalModuli), placesOf(mesh, 'cells', 6)];
    const parts: [Factors, Operand][] = [
      [(region) => moduli[region].rest, strain(U, model.geometry)],
      [(region) => moduli[region].n.map((x) => [-x]), scalar(Xi)],
      [(region) => model.soils[region].biot.map((x) => [x]), scalar(P)],
    ];
    const stress = Matrix.blocks([corners.size], [U.size, Xi.size, P.size], (_, j) =>
      readingMatrix(assembler, scope, corners, ...parts[j]),
    );
    this.stress = reader(stress, scope);
  }

  nodal({ u, xi, p }: NodalState): NodalState {
    const usual = this.displacement(u);
    return {
      u: this.initial ? addScaled(usual, this.initial) : usual,
      p: this.cornerPressure(p),
      moved: u,
      xi,
      pore: p,
    };
  }

  shown({ moved, xi, pore }: NodalState): Frame['fields'] {
    const { pressure } = this;
    return {
      stressChange: { on: 'cells', components: 6, values: this.stress(joinVectors([moved, xi, pore])) },
      ...(pressure && { excessPressure: { on: pressure.on, components: 1, values: pressure.read(pore) } }),
    };
  }
}
