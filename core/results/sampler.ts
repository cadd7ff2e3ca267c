// Reads a frame anywhere in a cell. Strains and fluxes are the cell's own, so they jump where the soil does.
import { type Location } from '../fem/mapping.ts';
import { OVER_RADIUS, type Operand, strain } from '../fem/operands.ts';
import { shapesAt } from '../fem/reference.ts';
import { Space } from '../fem/space.ts';
import { CELLS, nodesOf } from '../mesh/cells.ts';
import { nodeCount } from '../mesh/mesh.ts';
import { AXES, type Sample } from '../model/quantities.ts';
import type { Domain, Frame, NodalField } from './types.ts';

/** For each of up to three components: the value, three derivatives, and the value over the radius. */
const SLOTS = OVER_RADIUS + 1;

/** Inverts a 3×3 matrix in place. */
function invert3(m: Float64Array): void {
  const [a, b, c, d, e, f, g, h, i] = m;
  const adjugate = [e * i - f * h, c * h - b * i, b * f - c * e, f * g - d * i, a * i - c * g, c * d - a * f];
  adjugate.push(d * h - e * g, b * g - a * h, a * e - b * d);
  const determinant = a * adjugate[0] + b * adjugate[3] + c * adjugate[6];
  for (let k = 0; k < 9; k++) m[k] = adjugate[k] / determinant;
}

export class Sampler {
  private readonly domain: Domain;
  private readonly corners: Space;
  private readonly strainEntries: Operand['entries'];
  private readonly inverse = new Float64Array(9);
  private readonly jet = new Float64Array(3 * SLOTS);
  private readonly sample: Sample = {
    displacement: new Float64Array(3),
    velocity: new Float64Array(3),
    excessPressure: 0,
    porePressure: 0,
    strain: new Float64Array(6),
    effectiveStress: new Float64Array(6),
    totalStress: new Float64Array(6),
    darcyFlux: new Float64Array(3),
  };

  constructor(domain: Domain) {
    this.domain = domain;
    this.corners = new Space(domain.mesh, 'corners', 1);
    this.strainEntries = strain(this.corners, domain.geometry).entries;
  }

  /** Fills the jet with a field's values and reference derivatives. */
  private interpolate(field: NodalField | undefined, { block, cell, at }: Location): Float64Array {
    const jet = this.jet.fill(0);
    if (!field) return jet;
    const cells = this.domain.mesh.blocks[block];
    const { values, components } = field;
    const onCorners = field.on === 'corners';
    const shapes = shapesAt(onCorners ? CELLS[cells.type].linear : cells.type, at);
    const [nodes, stride] = [nodesOf(cells, cell), at.length + 1];
    for (let i = 0; i < shapes.length / stride; i++) {
      const first = (onCorners ? this.corners.placeOf[nodes[i]] : nodes[i]) * components;
      for (let c = 0; c < components; c++) {
        for (let k = 0; k < stride; k++) jet[c * SLOTS + k] += values[first + c] * shapes[i * stride + k];
      }
    }
    return jet;
  }

  /** Turns the jet's reference derivatives into ones along the coordinates. */
  private differentiate(jet: Float64Array): Float64Array {
    const { inverse } = this;
    for (let first = 1; first < jet.length; first += SLOTS) {
      const [a, b, c] = [jet[first], jet[first + 1], jet[first + 2]];
      for (let x = 0; x < 3; x++) jet[first + x] = a * inverse[x] + b * inverse[3 + x] + c * inverse[6 + x];
    }
    return jet;
  }

  /** The result is overwritten by the next call. */
  read({ fields }: Pick<Frame, 'fields'>, block: number, cell: number, at: readonly number[]): Sample {
    const { mesh, geometry, soils } = this.domain;
    const { sample, inverse } = this;
    const [axes, place] = [AXES[geometry], { block, cell, at }];
    const soil = soils[mesh.blocks[block].regions[cell]];

    const position = this.interpolate({ on: 'nodes', components: mesh.dimension, values: mesh.coordinates }, place);
    const [radius, radialSize] = [position[0], Math.abs(position[1]) + Math.abs(position[2])];
    for (let x = 0; x < 3; x++) {
      for (let k = 0; k < 3; k++) inverse[3 * x + k] = x < axes.length ? position[x * SLOTS + 1 + k] : Number(x === k);
    }
    invert3(inverse);

    const displacement = this.differentiate(this.interpolate(fields.displacement, place));
    // On the axis, the hoop strain is the limit of u/r.
    displacement[OVER_RADIUS] = radius > 1e-9 * radialSize ? displacement[0] / radius : displacement[1];
    axes.forEach((axis, c) => (sample.displacement[axis] = displacement[c * SLOTS]));
    sample.strain.fill(0);
    for (const [row, c, derivative] of this.strainEntries) sample.strain[row] += displacement[c * SLOTS + derivative];

    const pressure = this.differentiate(this.interpolate(fields.excessPressure, place));
    sample.excessPressure = sample.porePressure = pressure[0];
    for (let i = 0; i < 6; i++) {
      let stress = 0;
      for (let j = 0; j < 6; j++) stress += soil.stiffness[i][j] * sample.strain[j];
      sample.effectiveStress[i] = stress;
      sample.totalStress[i] = stress - soil.biot[i] * sample.porePressure;
    }
    for (let i = 3; i < 6; i++) sample.strain[i] /= 2;
    for (let i = 0; i < 3; i++) {
      sample.darcyFlux[i] = axes.reduce((flux, axis, x) => flux - soil.mobility[i][axis] * pressure[1 + x], 0);
    }

    const velocity = this.interpolate(fields.velocity, place);
    axes.forEach((axis, c) => (sample.velocity[axis] = velocity[c * SLOTS]));
    if (fields.fluidVelocity) {
      const [fluid, porosity] = [this.interpolate(fields.fluidVelocity, place), soil.porosity ?? 0];
      sample.darcyFlux.fill(0);
      axes.forEach((axis, c) => (sample.darcyFlux[axis] = porosity * (fluid[c * SLOTS] - sample.velocity[axis])));
    }
    return sample;
  }
}

/** A field's values at every node of the mesh. */
export function nodalValues({ mesh }: Domain, { on, components, values }: NodalField): Float64Array {
  if (on === 'nodes') return values;
  const { placeOf } = new Space(mesh, 'corners', 1);
  const all = new Float64Array(nodeCount(mesh) * components);
  for (const cells of mesh.blocks) {
    const { parents } = CELLS[cells.type];
    for (let i = 0; i < cells.nodes.length; i++) {
      const [own, first] = [parents[i % parents.length], i - (i % parents.length)];
      for (let c = 0; c < components; c++) {
        let sum = 0;
        for (const corner of own) sum += values[placeOf[cells.nodes[first + corner]] * components + c];
        all[cells.nodes[i] * components + c] = sum / own.length;
      }
    }
  }
  return all;
}
