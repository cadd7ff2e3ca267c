import { earthPressureAtRest, preconsolidationAt } from '../../../core/model/clay.ts';
import { formatNumber, formatPercent } from '../../../core/model/display.ts';
import type { Model } from '../../../core/model/types.ts';
import { hydrostaticAt, restRatios, verticalStressAtRest } from '../../../core/results/at-rest.ts';
import { NOISE } from '../../results/numbers.ts';
import { type Block, table } from '../document.ts';
import type { Subject } from '../subject.ts';

/** At the top and base of each layer, and at the water table. */
export function restTable({ ground, soils }: Model, { project, run, units }: Subject): Block[] {
  const { initial } = project.domain(run.id);
  if (!initial || initial.stress === 'none') return [];
  const [length, stress] = [units.of('m'), units.of('kPa')];
  let base = 0;
  const rows = ground.layers.flatMap(({ soil: index, thickness, soilAt }) => {
    const top = base;
    base -= thickness;
    const water = initial.waterLevel < top && initial.waterLevel > base ? [initial.waterLevel] : [];
    return [top, ...water, base].map((z) => {
      const soil = soilAt?.((top - z) / thickness) ?? soils[index];
      const [vertical, pressure] = [
        verticalStressAtRest(initial, soil, z),
        hydrostaticAt(initial, initial.waterLevel, z),
      ];
      const past = soil.clay ? preconsolidationAt(soil, vertical) : NaN;
      const horizontal =
        initial.stress === 'k0' ? vertical * restRatios({ ...soil, K0: earthPressureAtRest(soil, vertical) })[0] : NaN;
      const stresses = [vertical + soil.biot[2] * pressure, pressure, vertical, horizontal, past];
      return [
        soils[index].name,
        formatNumber(z / length.size, units.inputDigits),
        ...stresses.map((value) => (Number.isNaN(value) ? '–' : (value / stress.size).toFixed(1))),
      ];
    });
  });
  const imbalance = run.setup.initialImbalance;
  const share = imbalance && imbalance > NOISE ? formatPercent(imbalance, 2) : 'none';
  const caption = `Initial stress.${imbalance === undefined ? '' : ` It leaves ${share} of the ground's weight unbalanced.`}`;
  const header = ['Total vertical', 'Pore pressure', 'Effective vertical', 'Effective horizontal', 'Preconsolidation'];
  return table(
    caption,
    ['Material', units.title('m', 'z'), ...header.map((name) => units.title('kPa', name))],
    rows,
    1,
  );
}
