import { ref } from 'vue';
import { type DisplayUnit, formatValue, timeUnit } from '../../core/model/display.ts';
import { QUANTITIES, type QuantityId } from '../../core/model/quantities.ts';
import { shownUnit } from '../ui/units.ts';
import type { Axis, AxisScale } from './plot.ts';

/** Carries over from one chart to the next. */
export const timeScale = ref<AxisScale>('linear');

export const metres = (): DisplayUnit => shownUnit({ symbol: 'm', size: 1 });
export const unitOf = (quantity: QuantityId): DisplayUnit => shownUnit(QUANTITIES[quantity].unit);
export const formatQuantity = (value: number, quantity: QuantityId, digits?: number): string =>
  formatValue(value, unitOf(quantity), digits);

export const timeAxis = (span: number): Axis => ({ label: 'Time', unit: timeUnit(span), isTime: true });
export const plainAxis = (label: string, symbol = '', scale?: AxisScale): Axis => ({
  label,
  unit: { symbol, size: 1 },
  scale,
});
export const quantityAxis = (quantity: QuantityId): Axis => ({
  label: QUANTITIES[quantity].label,
  unit: unitOf(quantity),
  isReversed: quantity.startsWith('settlement'),
});
