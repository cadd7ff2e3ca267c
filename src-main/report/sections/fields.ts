import { QUANTITIES, type QuantityId, SCALAR_FIELDS } from '../../../core/model/quantities.ts';
import type { Surface } from '../../../core/results/surface.ts';
import { isDynamic } from '../../results/describe.ts';
import { columnFormat, noiseOf, spread } from '../../results/numbers.ts';
import { Surfaces } from '../../results/surfaces.ts';
import { type Block, figure, paragraph } from '../document.ts';
import { lineChart, type Point } from '../figures/chart.ts';
import { contourPicture } from '../figures/contours.ts';
import type { Subject } from '../subject.ts';
import { timeFormatterOf } from './probes.ts';

const DRAWN: readonly QuantityId[] = ['settlement', 'excessPressure'];
const ENVELOPES: readonly QuantityId[] = ['peakDisplacement', 'peakVelocity', 'peakVelocityTime', 'peakExcessPressure'];
const MOST_PROFILES = 6;

interface Field {
  readonly surface: Surface;
  readonly frame: number;
  readonly stage: number;
  /** In the unit that people read. */
  readonly values: Float32Array;
  readonly low: number;
  readonly high: number;
}

function readField({ project, run, units }: Subject, surfaces: Surfaces, id: QuantityId, frame: number): Field {
  const [stored, surface] = [project.frame(run.id, frame), surfaces.of(run.id, frame, id)];
  const { size } = units.of(id);
  const values = surface.field(stored, id).values.map((v) => v / size);
  const shown = values.filter((_, vertex) => surface.isShown(vertex, stored.stage));
  return {
    surface,
    frame,
    stage: stored.stage,
    values,
    low: shown.reduce((a, b) => Math.min(a, b)),
    high: shown.reduce((a, b) => Math.max(a, b)),
  };
}

const peak = ({ low, high }: Field): number => Math.max(-low, high);

function profiles(subject: Subject, surfaces: Surfaces, id: QuantityId): Block {
  const [{ frameTimes }, surface] = [subject.run, surfaces.of(subject.run.id)];
  const length = subject.units.of('m');
  const elevation = (vertex: number): number => surface.positions[3 * vertex + 2] / length.size;
  const curves = (ENVELOPES.includes(id) ? [frameTimes.length - 1] : spread(frameTimes.length, MOST_PROFILES)).map(
    (frame) => {
      const field = readField(subject, surfaces, id, frame);
      // A dip too small to draw would still add a negative stretch to the axis.
      const values = field.values.map((value) => (Math.abs(value) > 1e-5 * peak(field) ? value : 0));
      // A column is drawn as a strip, of which one side is enough.
      const side = [...values.keys()]
        .filter((v) => surface.positions[3 * v] < 0 && surface.isShown(v, field.stage))
        .sort((a, b) => elevation(a) - elevation(b));
      return {
        name: timeFormatterOf(subject)(frameTimes[frame]),
        points: side.map((v): Point => [values[v], elevation(v)]),
      };
    },
  );
  const { points } = curves[0];
  const depth = { name: subject.units.title('m', 'Elevation z'), min: points[0][1], max: points[points.length - 1][1] };
  return figure(
    `${subject.name}: profiles of ${QUANTITIES[id].label.toLowerCase()}`,
    lineChart({ name: subject.units.title(id) }, depth, curves),
  );
}

export function fieldPictures(subject: Subject): Block[] {
  const { project, run, name } = subject;
  if (run.frameTimes.length === 0)
    return [paragraph(`${name} ended before its first output time, so it has no fields.`)];
  const domain = project.domain(run.id);
  const surfaces = new Surfaces(project);
  const drawn = [...DRAWN, ...[...SCALAR_FIELDS, ...ENVELOPES].filter((id) => run.setup.quantities.includes(id))];
  if (run.geometry === 'column') return drawn.map((id) => profiles(subject, surfaces, id));
  const where = run.geometry === '3d' ? ' on the outer faces' : '';
  return drawn.flatMap((id) => {
    const [{ label }, unit] = [QUANTITIES[id], subject.units.of(id)];
    let [strongest, last] = [0, 0].map(() => readField(subject, surfaces, id, 0));
    for (let frame = 1; frame < run.frameTimes.length; frame++) {
      last = readField(subject, surfaces, id, frame);
      if (ENVELOPES.includes(id) || peak(last) > peak(strongest)) strongest = last;
    }
    if (peak(strongest) * unit.size <= noiseOf(run, subject.steps, id))
      return [paragraph(`${name}: ${label.toLowerCase()}${where} is zero at every output time, but for rounding.`)];
    // The end state of a wave run is where its waves have got to; of consolidation, it is the settlement that stays.
    const showsLast = isDynamic(run) || id === 'settlement';
    return [...new Set([strongest, ...(showsLast ? [last] : [])])].map((field) => {
      const time = timeFormatterOf(subject)(run.frameTimes[field.frame]);
      const reason =
        field === strongest && !ENVELOPES.includes(id)
          ? 'the output time at which it is largest'
          : 'the last output time';
      const range = `${[field.low, field.high].map(columnFormat(peak(field))).join(' to ')} ${unit.symbol}`;
      const drawing = contourPicture(
        domain,
        field.surface.shownIn(field.stage),
        { ...field, unit: unit.symbol },
        run.setup.probes,
        subject.units.of('m'),
      );
      return figure(`${name}: ${label.toLowerCase()}${where} at ${time}, ${reason}. Range ${range}.`, drawing);
    });
  });
}
