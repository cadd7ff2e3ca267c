// The five fields of free water over ground as a run's solution, and as its frames. The solution keeps the ground's
// under the names of total-pressure-state.ts, and the water's as `stream` and `open`.
import { ElementSpace } from '../fem/element-space.ts';
import { gradient, type Operand, scalar, vector } from '../fem/operands.ts';
import { type Factors, readingMatrix } from '../fem/readings.ts';
import type { FieldSpace } from '../fem/space.ts';
import { Matrix, multiply } from '../linalg/matrix.ts';
import type { Scope } from '../linalg/scope.ts';
import { joinVectors } from '../linalg/solver.ts';
import { CELLS } from '../mesh/cells.ts';
import { diagonal, scale } from '../model/dense.ts';
import { AXES } from '../model/quantities.ts';
import type { Frame, NodalField } from '../results/types.ts';
import type { WaterElements } from './free-water-elements.ts';
import type { NodalState } from './solution.ts';
import { elementOf } from './total-pressure-elements.ts';
import { ownFields, Presenter } from './total-pressure-state.ts';

/** As the fields of a system. Before the first step there are none. */
export const fiveFields = (state: NodalState): NodalState => ({ ...ownFields(state), v: state.stream, pf: state.open });

/** Writes a field into one on more nodes, or on fewer. */
function copyInto(
  values: Float64Array,
  placeOf: Int32Array,
  { nodes, components }: FieldSpace,
  own: Float64Array,
): Float64Array {
  for (let i = 0; i < own.length; i++) {
    const place = placeOf[nodes[Math.floor(i / components)]];
    if (place >= 0) values[place * components + (i % components)] = own[i];
  }
  return values;
}

export class WaterPresenter {
  private readonly elements: WaterElements;
  private readonly ground: Presenter;
  private readonly pressure: (values: Float64Array[]) => NodalField;
  private readonly flux: (values: Float64Array[]) => NodalField;

  constructor(elements: WaterElements, scope: Scope) {
    const [{ water }, { site }] = [elements, elements.ground];
    const { mesh, model, assembler } = site;
    const atCorners = (components: number, parts: readonly [Factors, Operand][]): WaterPresenter['flux'] => {
      const space = new ElementSpace(mesh, (type) => elementOf(type, 1), components, 'broken');
      const places = {
        size: space.size,
        indices: (block: number) => space.indices(block),
        pointsIn: (block: number) => CELLS[CELLS[mesh.blocks[block].type].linear].points,
      };
      const widths = parts.map(([, operand]) => operand.space.size);
      const matrix = Matrix.blocks([space.size], widths, (_, j) =>
        readingMatrix(assembler, scope, places, ...parts[j]),
      );
      const operator = matrix.compile(scope);
      return (values) => ({ on: 'cells', components, values: multiply(operator, space.size, joinVectors(values)) });
    };
    const axes = AXES[model.geometry];
    this.elements = elements;
    this.ground = new Presenter(elements.ground, undefined, scope);
    this.pressure = atCorners(1, [
      [() => [[1]], scalar(water.P)],
      [() => [[1]], scalar(site.P)],
    ]);
    this.flux = atCorners(mesh.dimension, [
      [() => axes.map((axis) => diagonal([1, 1, 1])[axis]), vector(water.U, model.geometry)],
      [(region) => axes.map((axis) => scale(model.soils[region].mobility, -1)[axis]), gradient(site.P, model.geometry)],
    ]);
  }

  nodal({ v, u, pf, xi, p }: NodalState): NodalState {
    const [{ water }, { site, usual }] = [this.elements, this.elements.ground];
    const inWater = copyInto(new Float64Array(usual.P.size), usual.P.placeOf, water.P, pf);
    return {
      u: copyInto(new Float64Array(usual.U.size), usual.U.placeOf, site.U, u),
      p: copyInto(inWater, usual.P.placeOf, site.P, p),
      moved: u,
      xi,
      pore: p,
      stream: v,
      open: pf,
    };
  }

  shown(nodal: NodalState): Frame['fields'] {
    return {
      stressChange: this.ground.shown(nodal).stressChange,
      excessPressure: this.pressure([nodal.open, nodal.pore]),
      darcyFlux: this.flux([nodal.stream, nodal.pore]),
    };
  }
}
