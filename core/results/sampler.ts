// Reads a frame anywhere in a cell. Strains and fluxes are the cell's own, so they jump where the soil does.
import type { Location } from '../fem/mapping.ts';
import { OVER_RADIUS, type Operand, strain } from '../fem/operands.ts';
import { shapesAt } from '../fem/reference.ts';
import { Space } from '../fem/space.ts';
import { CELLS, nodesOf, nodesPerCell } from '../mesh/cells.ts';
import { nodeCount } from '../mesh/mesh.ts';
import { AXES, type Sample, SCALAR_FIELDS } from '../model/quantities.ts';
import type { Soil } from '../model/types.ts';
import { hydrostaticAt, restRatios, verticalStressAtRest } from './at-rest.ts';
import type { Domain, Frame, NodalField } from './types.ts';

/** For each of up to six components: the value, three derivatives, and the value over the radius. */
const SLOTS = OVER_RADIUS + 1;

/**
 * Where drag stops the water's slip faster than this, in 1/s, the slip is smaller than the error between the two
 * velocities, and the flux comes from Darcy's law. Where it is slower, the terms of that law all but cancel instead.
 */
const FREE_SLIDING = 100;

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
  /** For each block, where its cells' own corners start. */
  private readonly firstCorners: readonly number[];
  private readonly ratios: readonly (readonly number[])[];
  private readonly inverse = new Float64Array(9);
  private readonly gradient = new Float64Array(3);
  private readonly jet = new Float64Array(6 * SLOTS);
  private readonly sample: Sample = {
    displacement: new Float64Array(3),
    sinceDatum: new Float64Array(3),
    velocity: new Float64Array(3),
    envelope: new Float64Array(6),
    excessPressure: 0,
    porePressure: 0,
    strain: new Float64Array(6),
    effectiveStress: new Float64Array(6),
    totalStress: new Float64Array(6),
    darcyFlux: new Float64Array(3),
    scalars: {},
  };

  constructor(domain: Domain) {
    this.domain = domain;
    this.corners = new Space(domain.mesh, 'corners', 1);
    this.ratios = domain.soils.map(restRatios);
    this.firstCorners = domain.mesh.blocks.reduce(
      (firsts, { type, regions }, i) => [...firsts, firsts[i] + regions.length * nodesPerCell(CELLS[type].linear)],
      [0],
    );
    this.strainEntries = strain(this.corners, domain.geometry).entries;
  }

  /** Fills the jet with a field's values and reference derivatives. */
  private interpolate(field: NodalField | undefined, { block, cell, at }: Location): Float64Array {
    const jet = this.jet.fill(0);
    if (!field) return jet;
    const cells = this.domain.mesh.blocks[block];
    const { values, components } = field;
    const onCorners = field.on !== 'nodes';
    const shapes = shapesAt(onCorners ? CELLS[cells.type].linear : cells.type, at);
    const [nodes, stride] = [nodesOf(cells, cell), at.length + 1];
    for (let i = 0; i < shapes.length / stride; i++) {
      const own = field.on === 'cells' && this.firstCorners[block] + (cell * shapes.length) / stride + i;
      const first = (own === false ? (onCorners ? this.corners.placeOf[nodes[i]] : nodes[i]) : own) * components;
      for (let c = 0; c < components; c++) {
        for (let k = 0; k < stride; k++) jet[c * SLOTS + k] += values[first + c] * shapes[i * stride + k];
      }
    }
    return jet;
  }

  /** Turns the jet's reference derivatives into ones along the coordinates. */
  private differentiate(jet: Float64Array): Float64Array {
    const { inverse } = this;
    for (let first = 1; first < 3 * SLOTS; first += SLOTS) {
      const [a, b, c] = [jet[first], jet[first + 1], jet[first + 2]];
      for (let x = 0; x < 3; x++) jet[first + x] = a * inverse[x] + b * inverse[3 + x] + c * inverse[6 + x];
    }
    return jet;
  }

  /** Leaves the engineering strain of a displacement in the sample, and returns its jet. */
  private strainOf(field: NodalField | undefined, place: Location, radius: number): Float64Array {
    const [jet, { strain }] = [this.differentiate(this.interpolate(field, place)), this.sample];
    // On the axis, the hoop strain is the limit of u/r.
    jet[OVER_RADIUS] = radius > 0 ? jet[0] / radius : jet[1];
    strain.fill(0);
    for (const [row, c, derivative] of this.strainEntries) strain[row] += jet[c * SLOTS + derivative];
    return jet;
  }

  private addElasticStress({ stiffness }: Soil): void {
    const { strain, effectiveStress } = this.sample;
    for (let i = 0; i < 6; i++) for (let j = 0; j < 6; j++) effectiveStress[i] += stiffness[i][j] * strain[j];
  }

  /** The result is overwritten by the next call. */
  read(
    { fields, waterLevel }: Pick<Frame, 'fields' | 'waterLevel'>,
    block: number,
    cell: number,
    at: readonly number[],
  ): Sample {
    const { mesh, geometry, soils, initial } = this.domain;
    const { sample, inverse } = this;
    const [axes, place, region] = [AXES[geometry], { block, cell, at }, mesh.blocks[block].regions[cell]];
    const soil = soils[region];

    const position = this.interpolate({ on: 'nodes', components: mesh.dimension, values: mesh.coordinates }, place);
    const radius = position[0] > 1e-9 * (Math.abs(position[1]) + Math.abs(position[2])) ? position[0] : 0;
    const elevation = position[(mesh.dimension - 1) * SLOTS];
    for (let x = 0; x < 3; x++) {
      for (let k = 0; k < 3; k++) inverse[3 * x + k] = x < axes.length ? position[x * SLOTS + 1 + k] : Number(x === k);
    }
    invert3(inverse);

    const vertical = initial ? verticalStressAtRest(initial, soil, elevation) : 0;
    for (let i = 0; i < 6; i++) sample.effectiveStress[i] = -vertical * this.ratios[region][i];
    if (fields.initialDisplacement) {
      this.strainOf(fields.initialDisplacement, place, radius);
      this.addElasticStress(soil);
    }
    const displacement = this.strainOf(fields.displacement, place, radius);
    axes.forEach((axis, c) => (sample.displacement[axis] = displacement[c * SLOTS]));
    if (fields.stressChange) {
      const change = this.interpolate(fields.stressChange, place);
      for (let i = 0; i < 6; i++) sample.effectiveStress[i] += change[i * SLOTS];
    } else this.addElasticStress(soil);
    for (let i = 3; i < 6; i++) sample.strain[i] /= 2;
    const copy = (field: NodalField | undefined, to: Float64Array): void => {
      const jet = this.interpolate(field, place);
      for (let i = 0; i < 6; i++) to[i] = jet[i * SLOTS];
    };
    if (soil.clay && fields.effectiveStress) copy(fields.effectiveStress, sample.effectiveStress);
    copy(fields.envelope, sample.envelope);
    const datum = this.interpolate(fields.datumDisplacement, place);
    axes.forEach((axis, c) => (sample.sinceDatum[axis] = sample.displacement[axis] - datum[c * SLOTS]));

    const pressure = this.differentiate(this.interpolate(fields.excessPressure, place));
    sample.excessPressure = sample.porePressure = pressure[0];
    if (initial) {
      sample.porePressure += hydrostaticAt(initial, waterLevel ?? initial.waterLevel, elevation);
      if (initial.stress === 'none') sample.porePressure -= hydrostaticAt(initial, initial.waterLevel, elevation);
    }
    for (let i = 0; i < 6; i++) sample.totalStress[i] = sample.effectiveStress[i] - soil.biot[i] * sample.porePressure;
    axes.forEach((axis, x) => (this.gradient[axis] = pressure[1 + x]));

    const velocity = this.interpolate(fields.velocity, place);
    axes.forEach((axis, c) => (sample.velocity[axis] = velocity[c * SLOTS]));
    this.readFlux(fields, place, soil);
    for (const name of SCALAR_FIELDS) sample.scalars[name] = fields[name] && this.interpolate(fields[name], place)[0];
    if (soil.fractures) this.addFractures(fields.fracturePressure, place, soil.fractures);
    return sample;
  }

  /** Their pressure bears a part of the total stress, and their flow joins that of the pores. */
  private addFractures(field: NodalField | undefined, place: Location, own: Pick<Soil, 'biot' | 'mobility'>): void {
    const [{ sample }, jet] = [this, this.differentiate(this.interpolate(field, place))];
    const pressure = sample.porePressure - sample.excessPressure + jet[0];
    for (let i = 0; i < 6; i++) sample.totalStress[i] -= own.biot[i] * pressure;
    for (let i = 0; i < 3; i++)
      AXES[this.domain.geometry].forEach((axis, x) => (sample.darcyFlux[i] -= own.mobility[i][axis] * jet[1 + x]));
  }

  /** Needs the sample's strain and velocity, and the gradient of the pressure. */
  private readFlux(fields: Frame['fields'], place: Location, soil: Soil): void {
    const [{ sample, gradient }, { geometry, waterDensity = 1000 }] = [this, this.domain];
    const [{ darcyFlux, strain, velocity }, { mobility, porosity = 0, tortuosity = 1, clay }] = [sample, soil];
    const add = (to: Float64Array, field: NodalField | undefined, factor: number): void => {
      const jet = field && this.interpolate(field, place);
      if (jet) AXES[geometry].forEach((axis, c) => (to[axis] += factor * jet[c * SLOTS]));
    };
    darcyFlux.fill(0);
    if (fields.darcyFlux) return add(darcyFlux, fields.darcyFlux, 1);
    const dragRate = porosity / (waterDensity * Math.min(mobility[0][0], mobility[1][1], mobility[2][2]));
    if (fields.fluidVelocity && dragRate < FREE_SLIDING) {
      velocity.forEach((solid, axis) => (darcyFlux[axis] = -porosity * solid));
      return add(darcyFlux, fields.fluidVelocity, porosity);
    }
    add(gradient, fields.fluidAcceleration, tortuosity * waterDensity);
    add(gradient, fields.acceleration, (1 - tortuosity) * waterDensity);
    const openness = clay ? Math.exp(clay.clogging * (strain[0] + strain[1] + strain[2])) : 1;
    for (let i = 0; i < 3; i++)
      for (const axis of AXES[geometry]) darcyFlux[i] -= openness * mobility[i][axis] * gradient[axis];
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
