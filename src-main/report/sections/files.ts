// What came from files: their checksums, the mesh, and the properties given cell by cell.
import { readHistoryFile } from '../../../core/formats/history-file.ts';
import type { Mesh } from '../../../core/mesh/mesh.ts';
import { formatNumber, formatTime } from '../../../core/model/display.ts';
import { AXIS_BOUNDARY, namedFiles, pinsOf, UNNAMED_BOUNDARY } from '../../../core/model/file-references.ts';
import { historyFile } from '../../../core/model/file-schema.ts';
import { FLOW_SETS } from '../../../core/model/key-sets.ts';
import { bandsOf, LINE_COLOURS, MATERIAL_COLOURS, RAMP_COLOURS } from '../../../core/model/palettes.ts';
import type { Model, Soil } from '../../../core/model/types.ts';
import { statisticsOf } from '../../files/table-facts.ts';
import { peakOf } from '../../results/numbers.ts';
import type { Measure } from '../../results/shown-units.ts';
import { filesOf } from '../../system/library.ts';
import { type Block, figure, table } from '../document.ts';
import { meshSection } from '../figures/mesh-section.ts';
import type { Subject } from '../subject.ts';
import { exact } from './written.ts';

type Property = [title: string, of: (soil: Soil) => number];

export function filesTable({ input }: Subject): Block[] {
  const pins = pinsOf(input);
  const rows = [...namedFiles(input)].map(([name, place]) => [name, place, pins.get(name)?.slice(0, 32) ?? '']);
  return table('Files, of which the project holds copies', ['File', 'Named in', 'SHA-256, first 32 digits'], rows);
}

/** What a checker needs to know a ground motion by, if it comes from a file. */
export function describeRecord({ input }: Subject, history: unknown): string[] {
  const { data } = historyFile.safeParse(typeof history === 'string' ? { file: history } : history);
  const bytes = data && filesOf(input).get(data.file);
  if (!data || !bytes) return [];
  const { file, ...options } = data;
  const { title, times, values, unit } = readHistoryFile(bytes, file, options);
  const peak = [exact(peakOf(values)), unit?.name ?? []].flat().join(' ');
  const span = formatTime(times[times.length - 1]);
  return [`${title ?? file}: ${values.length} values over ${span}, with a peak of ${peak}`];
}

export function meshBlocks(model: Model, { project, run, input }: Subject): Block[] {
  const { mesh, soils } = project.domain(run.id);
  const names = model.soils.map(({ name }) => name);
  const named = Object.keys(model.boundaries).filter((name) => name !== AXIS_BOUNDARY && name !== UNNAMED_BOUNDARY);
  const drawing = meshSection({
    mesh,
    fills: names.map((label, i) => ({ label, colour: MATERIAL_COLOURS[i % MATERIAL_COLOURS.length] })),
    fillOf: soils.map(({ name }) => names.indexOf(name)),
    boundaries: named.map((label, i) => ({ label, colour: LINE_COLOURS[i % LINE_COLOURS.length] })),
    probes: model.probes,
  });
  const picked = Object.entries(input.mesh?.boundaries ?? {}).map(([name, spans]) => [
    name,
    Object.entries(spans)
      .map(
        ([axis, span]) =>
          `${axis} ${[span]
            .flat()
            .map((x) => (typeof x === 'number' ? `${x} m` : x))
            .join(axis === 'except' ? ', ' : ' to ')}`,
      )
      .join('; '),
  ]);
  return [
    figure('The mesh with its materials, the boundaries that the model names, and the probes (circles).', drawing),
    ...table('Regions of the mesh', ['Group', 'Material'], Object.entries(input.mesh?.regions ?? {})),
    ...table('Boundaries picked by position', ['Boundary', 'Outer faces within'], picked),
  ];
}

function propertyFigure(mesh: Mesh, values: readonly number[], title: string): Block {
  const { bandOf, edge: at } = bandsOf(statisticsOf(values.filter(Number.isFinite)));
  const edge = (band: number): string => formatNumber(at(band), 3);
  const bands = RAMP_COLOURS.map((colour, band) => ({ colour, label: `${edge(band)} to ${edge(band + 1)}` }));
  const others = values.some(Number.isNaN) ? [{ label: 'Other materials', colour: '#e4e4e4' }] : [];
  const fillOf = values.map((value) => (Number.isNaN(value) ? bands.length : bandOf(value)));
  return figure(title, meshSection({ mesh, fills: [...bands, ...others], fillOf }));
}

export function gridBlocks({ ground, water }: Model, { project, run, input, units }: Subject): Block[] {
  if (!ground.grids?.size) return [];
  const { mesh, soils } = project.domain(run.id);
  const flowKeys: readonly string[] = Object.values(FLOW_SETS).flatMap(({ keys }) => keys);
  const shownAs = (label: string, measure: Measure, of: Property[1]): Property => [
    units.title(measure, label),
    (soil) => of(soil) / units.of(measure).size,
  ];
  const propertyOf = (key: string): Property => {
    if (key === 'porosity') return ['Porosity', (soil) => soil.porosity ?? NaN];
    if (key === 'kh')
      return shownAs('Horizontal conductivity', 'm/s', (soil) => soil.mobility[0][0] * water.unitWeight);
    if (flowKeys.includes(key))
      return shownAs('Vertical conductivity', 'm/s', (soil) => soil.mobility[2][2] * water.unitWeight);
    return shownAs('Constrained modulus', 'MPa', (soil) => soil.stiffness[2][2]);
  };
  const names = [...ground.grids.keys()];
  const shown = new Map(names.flatMap((name) => Object.keys(input.materials[name].fromFile ?? {}).map(propertyOf)));
  return [...shown].map(([title, of]) =>
    propertyFigure(
      mesh,
      soils.map((soil) => (names.includes(soil.name) ? of(soil) : NaN)),
      `${title} in each cell, from files. The derived properties above are those of the typical values.`,
    ),
  );
}
