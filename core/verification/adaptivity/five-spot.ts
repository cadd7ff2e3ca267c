// The quarter five-spot of Riedlbeck et al. (2017), section 5.3, on a square grid with wells 1 m wide.
import fiveSpot from '../../../assets/examples/five-spot.json' with { type: 'json' };
import { OVER_ALLOWANCE, SPENT } from '../../analysis/adaptive-run.ts';
import { boxMesh } from '../../mesh/box.ts';
import { nodesOf } from '../../mesh/cells.ts';
import { type CellBlock, type Mesh, pointOf } from '../../mesh/mesh.ts';
import { evenLines } from '../../mesh/spacing.ts';
import type { ModelInput } from '../../model/schema.ts';
import { BOUND_NAMES } from '../../physics/estimated.ts';
import { atLeast, atMost, type Check } from '../check.ts';
import { type Solution, solve } from '../solve.ts';

/** `cells` equal ones between the wells. Its boundaries have the names that layered ground has. */
function pattern(cells: number): Mesh {
  const lines = [0, ...evenLines(1, 99, cells), 100];
  const box = boxMesh([lines, lines.map((z) => z - 100)], 'tri6');
  const reach = (node: number): number => Math.hypot(pointOf(box, node)[0], pointOf(box, node)[1] + 100);
  const regions = box.blocks[0].regions.map((_, cell) =>
    Number(nodesOf(box.blocks[0], cell).reduce((sum, node) => sum + reach(node), 0) > 6 * 50),
  );
  const facets = (names: readonly string[], isIn: (middle: number) => boolean): CellBlock[] =>
    names
      .flatMap((name) => box.boundaries[name])
      .map(({ type, nodes }) => ({ type, nodes: nodes.filter((_, i) => isIn(reach(nodes[i - (i % 3) + 2]))) }));
  const [all, isBetween] = [Object.keys(box.boundaries), (middle: number): boolean => middle > 1 && middle < 141];
  return {
    ...box,
    blocks: [{ ...box.blocks[0], regions }],
    boundaries: {
      bottom: facets(all, (middle) => middle < 1),
      top: facets(all, (middle) => middle > 141),
      left: facets(['left', 'bottom'], isBetween),
      right: facets(['right', 'top'], isBetween),
    },
  };
}

function run(cells: number, steps?: number): Solution {
  const { materials, water, stages, g, method } = fiveSpot as ModelInput;
  const input: ModelInput = {
    ...{ format: 1, geometry: 'plane-strain', materials, water, g },
    ground: {
      width: 100,
      cells: 'tri6',
      layers: ['flushed', 'intact'].map((material) => ({ material, thickness: 50 })),
    },
    boundaries: { bottom: { support: 'roller', head: 30 }, top: { support: 'roller' } },
    stages: [{ ...stages[0], steps }],
    output: { frames: 1 },
    method: { formulation: { ...(method?.formulation as { id: string }), adapt: !steps } },
  };
  return solve(input, { mesh: pattern(cells) });
}

export function fiveSpotCosts(): Check[] {
  const adaptive = run(8);
  const { measures = {}, steps } = adaptive.stats;
  // Nine unknowns to a square of the grid.
  const fixed = run(Math.ceil(Math.sqrt(measures[SPENT] / steps / 9)) - 2, steps);
  const times = adaptive.records.map(({ time }) => time);
  return [
    atMost("The worst step's error over its allowance", measures[OVER_ALLOWANCE], 1),
    atLeast('The last step over the first', (times[times.length - 1] - times[times.length - 2]) / times[1], 2),
    atLeast("The fixed run's unknowns over the adaptive one's", (fixed.setup.unknowns * steps) / measures[SPENT], 1),
    atLeast(
      "Its bound over the adaptive one's",
      (fixed.stats.measures?.[BOUND_NAMES.whole] ?? 0) / measures[BOUND_NAMES.whole],
      1.5,
    ),
  ];
}
