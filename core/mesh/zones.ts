// Splits the layers into regions within which nothing differs: by depth, by the water table, by pits, by drains
// and by the grids on which files give properties.
import { earthPressureAtRest, preconsolidationAt } from '../model/clay.ts';
import { formatNumber } from '../model/display.ts';
import { refuse } from '../model/errors.ts';
import { countBefore } from '../model/history.ts';
import { peakPressure } from '../model/loads.ts';
import { oedometric } from '../model/stiffness.ts';
import type { Model, Patch, Soil } from '../model/types.ts';
import { nodesOf } from './cells.ts';
import { boundsOf, cornerElevations, type Mesh } from './mesh.ts';
import { placesInGrids } from './soil-grids.ts';

type Overburden = readonly (readonly [elevation: number, stress: number])[];

function soilAt({ ground, soils }: Model, elevation: number): { soil: Soil; varies: boolean } {
  let depth = -elevation;
  const layer =
    ground.layers.find(({ thickness }, i, all) => i === all.length - 1 || (depth -= thickness) < 0) ?? ground.layers[0];
  const below = layer === ground.layers.at(-1) ? depth : depth + layer.thickness;
  return { soil: layer.soilAt?.(below / layer.thickness) ?? soils[layer.soil], varies: !!layer.soilAt };
}

export function unitWeightOf({ water }: Model, soil: Soil, isAboveWater: boolean): number {
  return (isAboveWater && soil.unitWeightAbove) || ((soil.density ?? 0) * water.unitWeight) / water.density;
}

export function overburdenOf(model: Model, mesh: Mesh): Overburden {
  if (model.initialStress === 'none') return [];
  const { surcharge, waterLevel } = model.ground;
  let stress = surcharge + model.water.unitWeight * Math.max(0, waterLevel);
  return cornerElevations(mesh)
    .toReversed()
    .map((level, i, levels) => {
      const [height, middle] = [(levels[i - 1] ?? level) - level, ((levels[i - 1] ?? level) + level) / 2];
      stress += height * unitWeightOf(model, soilAt(model, middle).soil, middle > waterLevel);
      return [level, stress];
    });
}

/** The total vertical stress at rest. */
export function stressAt(overburden: Overburden, elevation: number): number {
  if (overburden.length === 0) return 0;
  let [low, high] = [0, overburden.length - 1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (overburden[middle][0] > elevation) low = middle;
    else high = middle;
  }
  const [[top, above], [bottom, below]] = [overburden[low], overburden[high]];
  return above + ((below - above) * (top - elevation)) / (top - bottom);
}

/** Settles K0, and gives soft clay a stiffness typical of its depth. */
function atRest(model: Model, soil: Soil, elevation: number, overburden: Overburden): Soil {
  const { initialStress, water, ground, stages } = model;
  if (initialStress === 'none') return soil;
  const stress =
    stressAt(overburden, elevation) - soil.biot[2] * water.unitWeight * Math.max(0, ground.waterLevel - elevation);
  if (stress < -1e-6 || (soil.clay && stress < 1)) {
    refuse(
      `materials.${soil.name}`,
      `the effective stress at rest is not above zero at ${formatNumber(elevation)} m. Check the unit weights.`,
    );
  }
  const [{ clay }, past] = [soil, preconsolidationAt(soil, stress)];

  const typical = Math.max(past, stress + Math.max(...stages.map(peakPressure)) / 2);
  return {
    ...soil,
    K0: initialStress === 'k0' ? earthPressureAtRest(soil, stress) : undefined,
    stiffness: clay ? oedometric(typical / clay.compression, clay.nu) : soil.stiffness,
  };
}

/** The mesh with its regions split, and the soil of each. */
export function zoneMesh(model: Model, mesh: Mesh, overburden: Overburden): { mesh: Mesh; soils: Soil[] } {
  const { pits, drains } = model.stages[model.stages.length - 1];
  const levels = [model.ground.waterLevel, ...model.stages.map((stage) => stage.waterLevel)].sort((a, b) => a - b);
  const isPlain = model.initialStress === 'none' && pits.length + drains.length === 0 && levels[0] >= 0;
  const { layers, grids, meshFile } = model.ground;
  if (isPlain && !grids?.size && layers.every((layer) => !layer.soilAt)) return { mesh, soils: [...model.soils] };

  const [soils, regionOf, rows] = [
    [] as Soil[],
    new Map<string, number>(),
    new Map<number, ReturnType<typeof soilAt>>(),
  ];
  const places = placesInGrids(model, mesh);
  const blocks = mesh.blocks.map((block, b) => {
    const regions = block.regions.map((region, cell) => {
      const { low, high } = boundsOf(mesh, nodesOf(block, cell));
      const centre = low.map((x, axis) => (x + high[axis]) / 2);
      const elevation = centre[mesh.dimension - 1];
      const holds = ({ ranges, depth }: Patch): boolean =>
        elevation > -depth &&
        ranges.every((range, axis) => !range || (centre[axis] > range[0] && centre[axis] < range[1]));
      const row = meshFile
        ? { soil: model.soils[region], varies: false }
        : (rows.get(elevation) ?? soilAt(model, elevation));
      rows.set(elevation, row);
      const [place, pit, own] = [places[b][cell], pits.find(holds), drains.filter(holds)];
      const isByRow = row.varies || row.soil.friction || row.soil.clay || own.some((set) => set.hasWellResistance);
      const key = JSON.stringify([
        row.soil.name,
        place,
        isByRow ? elevation : countBefore(levels, elevation, false),
        pit?.stage,
        own.map(({ path }) => path),
      ]);
      if (!regionOf.has(key)) {
        const soil = grids?.get(row.soil.name)?.soilAt(place) ?? row.soil;
        const horizontal = Math.sqrt(soil.mobility[0][0] * soil.mobility[1][1]);
        const uptakes = own.map(({ stage, uptake }) => ({ stage, uptake: uptake(horizontal, -elevation) }));
        regionOf.set(
          key,
          soils.push({ ...atRest(model, soil, elevation, overburden), removedIn: pit?.stage, drains: uptakes }) - 1,
        );
      }
      return regionOf.get(key) ?? 0;
    });
    return { ...block, regions };
  });
  return { mesh: { ...mesh, blocks }, soils };
}
