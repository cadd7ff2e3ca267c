import { type DisplayUnit, formatValue } from '../../core/model/display.ts';
import { QUANTITIES, type QuantityId } from '../../core/model/quantities.ts';
import { unitIn, type UnitSystem } from '../../core/model/unit-systems.ts';
import { YEAR } from '../../core/model/units.ts';

const SIZES = {
  m: 1,
  kPa: 1e3,
  MPa: 1e6,
  GPa: 1e9,
  'm/s': 1,
  'mm/s': 1e-3,
  'm/s²': 1,
  'm²/yr': 1 / YEAR,
  'm²/MN': 1e-6,
  'kg/m³': 1,
  'kN/m³': 1e3,
};

/** A unit that people read in SI, or the quantity that has it. */
export type Measure = keyof typeof SIZES | QuantityId;

const isQuantity = (measure: Measure): measure is QuantityId => Object.hasOwn(QUANTITIES, measure);

/** Writes SI values in the units of a report. */
export class ShownUnits {
  readonly system: UnitSystem;
  /** Inputs are printed in full, since a rounded one is not the model that was run. A converted one has no end. */
  readonly inputDigits: number;

  constructor(system: UnitSystem = 'si') {
    this.system = system;
    this.inputDigits = system === 'si' ? 10 : 6;
  }

  of(measure: Measure): DisplayUnit {
    return unitIn(
      this.system,
      isQuantity(measure) ? QUANTITIES[measure].unit : { symbol: measure, size: SIZES[measure] },
    );
  }

  /** For the head of a column or an axis. */
  title(measure: Measure, label = isQuantity(measure) ? QUANTITIES[measure].label : ''): string {
    return `${label} (${this.of(measure).symbol})`;
  }

  input(value: number, measure: Measure = 'm'): string {
    return formatValue(value, this.of(measure), this.inputDigits);
  }
}
