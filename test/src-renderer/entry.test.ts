import { describe, expect, test } from 'vitest';
import { STIFFNESS_SETS } from '../../core/model/key-sets.ts';
import { type EntryKind, fromEntry, toEntry } from '../../src-renderer/model/entry.ts';
import { isWithin, withValue } from '../../src-renderer/model/json-path.ts';
import { formatJson } from '../../src-renderer/model/json-text.ts';
import { closestSet } from '../../src-renderer/model/key-set-choice.ts';
import { readExample } from '../e2e/workbench.ts';

const MODULUS: EntryKind = { dimension: 'pressure', unit: 'MPa' };

describe('a field', () => {
  test.each([
    [2e7, '20', 'MPa'],
    ['500 kPa', '500', 'kPa'],
    ['8 m/s', '8 m/s', 'MPa'],
    ['1,5 MPa', '1,5 MPa', 'MPa'],
    ['1000 psi', '6.89476', 'MPa'],
    [undefined, '', 'MPa'],
  ])('shows %s as %s %s', (stored, text, unit) => {
    expect(toEntry(stored, MODULUS)).toEqual({ text, unit });
  });

  test.each([
    ['12', '12 kPa'],
    ['1e-3', '1e-3 kPa'],
    [' 2 GPa ', '2 GPa'],
    ['1,5', '1.5 kPa'],
    ['0,125 MPa', '0.125 MPa'],
    ['1,5e-9', '1.5e-9 kPa'],
    ['1,500', '1,500'],
    ['1,500,000', '1,500,000'],
    ['1.500,5', '1.500,5'],
    [' ', undefined],
  ])('showing kPa stores "%s" as %s', (text, stored) => {
    expect(fromEntry({ text, unit: 'kPa' }, MODULUS)).toBe(stored);
  });

  test('keeps what is not a finite plain number as text, for the check to name', () => {
    const stored = ['0.3', '0,3', '1e999', '40 %'].map((text) => fromEntry({ text, unit: '' }, 'number'));
    expect(stored).toEqual([0.3, 0.3, '1e999', '40 %']);
  });
});

describe('an edit', () => {
  test('leaves the original alone and drops only the optional groups that it empties', () => {
    const model = { materials: { clay: { rotation: { x: 45 } } }, method: { scheme: 'monolithic' } };
    expect(withValue(model, ['materials', 'clay', 'rotation', 'x'], undefined)).toEqual({
      ...model,
      materials: { clay: {} },
    });
    expect(withValue(model, ['method', 'scheme'], undefined)).toEqual({ materials: model.materials });
    expect(model.materials.clay.rotation.x).toBe(45);
  });

  test('does not switch the key set when a field is emptied', () => {
    expect(closestSet(STIFFNESS_SETS, ['nu'], 'oedometer')).toBe('oedometer');
    expect(closestSet(STIFFNESS_SETS, ['E', 'nu'], 'oedometer')).toBe('young');
  });
});

test('a fault belongs to its own field, not to one with a longer name', () => {
  expect(isWithin('materials.clay.k[1]', 'materials.clay.k')).toBe(true);
  expect(isWithin('materials.clay.kh', 'materials.clay.k')).toBe(false);
});

test('the JSON view reads back as the same model', () => {
  const model = readExample('waves-3d');
  expect(JSON.parse(formatJson(model))).toEqual(model);
});
