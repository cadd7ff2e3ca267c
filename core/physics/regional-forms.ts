// Cuts the ground into equal boxes, and its forms into those of each box's cells.
import { scalar } from '../fem/operands.ts';
import { Matrix, productOnce } from '../linalg/matrix.ts';
import type { Regions } from '../linalg/regions.ts';
import type { Scope } from '../linalg/scope.ts';
import { sumOf } from '../linalg/vector.ts';
import { boundsOf } from '../mesh/mesh.ts';
import type { Stage } from '../model/types.ts';
import type { ConstrainedSystem } from './constrained-system.ts';
import { layerStorage } from './scales.ts';
import type { FlowForms } from './seepage.ts';
import type { AnySite } from './site.ts';

/** Of a matrix whose columns are the pressure's places. A cell belongs to the box that holds its centre. */
function byBox({ P, mesh }: AnySite, divisions: number, matrix: Matrix): Map<number, Matrix> {
  const { low, high } = boundsOf(mesh);
  const boxes = new Map<number, Matrix>();
  for (const term of matrix.terms) {
    const ofCell = (values: Int32Array, cell: number): Int32Array => {
      const width = values.length / term.classOf.length;
      return values.subarray(cell * width, (cell + 1) * width);
    };
    const boxOf = (cell: number): number => {
      const points = Array.from(ofCell(term.columns.indices, cell), (place) => P.pointOf(place));
      return low.reduceRight((box, from, axis) => {
        const centre = points.reduce((sum, point) => sum + point[axis], 0) / points.length;
        return box * divisions + Math.floor((divisions * (centre - from)) / (high[axis] - from));
      }, 0);
    };
    for (const [box, cells] of Map.groupBy(term.classOf.keys(), boxOf)) {
      const kept = (values: Int32Array): Int32Array =>
        Int32Array.from(cells.flatMap((cell) => [...ofCell(values, cell)]));
      const [rows, columns] = [term.rows, term.columns].map((side) => ({ ...side, indices: kept(side.indices) }));
      const own = new Matrix(matrix.rows, matrix.columns, [{ ...term, classOf: kept(term.classOf), rows, columns }]);
      boxes.set(box, own.plus(boxes.get(box)));
    }
  }
  return boxes;
}

export function regionalForms(
  { site, stage, forms, system }: { site: AnySite; stage: Stage; forms: FlowForms; system: ConstrainedSystem },
  divisions: number,
  scope: Scope,
): Regions {
  const [form, q, ones] = [site.forms(scope, stage), scalar(site.P), new Float64Array(site.P.size).fill(1)];
  const whole = [forms.coupling, forms.flow, form(q, () => 1, q), form(q, (soil) => layerStorage(soil, 2), q)];
  const [coupling, flow, mass, storage] = whole.map((matrix) => byBox(site, divisions, matrix));
  const parts = [...mass.keys()]
    .sort((a, b) => a - b)
    .map((box) => {
      const own = (boxes: Map<number, Matrix>): Matrix => boxes.get(box) as Matrix;
      return {
        coupling: own(coupling),
        flow: own(flow),
        mass: own(mass),
        capacity: sumOf(productOnce(own(storage), ones)),
      };
    });
  return {
    parts: parts.filter(({ capacity }) => capacity > 0),
    leastStorage: site.model.soils.reduce((least, soil) => Math.min(least, layerStorage(soil, 2)), Infinity),
    nodal: (z, time) => system.leave(z, time),
    collect: (nodal) => system.collect(nodal),
    onPressure: (matrix) => system.constrain({ p: { p: matrix } }).p?.p as Matrix,
  };
}
