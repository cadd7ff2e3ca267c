import { expect, test } from 'vitest';
import { applyOverride } from '../../src-main/studies/overrides.ts';

const model = { title: 'a', stages: [{ steps: 1 }], method: { scheme: 'monolithic' } };

test.each([
  ['stages.0.steps=10', { stages: [{ steps: 10 }] }],
  ['stages[0].steps = 10', { stages: [{ steps: 10 }] }],
  ['stages[1]={"steps": 2}', { stages: [{ steps: 1 }, { steps: 2 }] }],
  ['stages[0].steps=null', { stages: [{}] }],
  ['method.scheme.theta=.5', { method: { scheme: { id: 'monolithic', theta: 0.5 } } }],
  ['method.scheme=fixed-stress', { method: { scheme: 'fixed-stress' } }],
  ['materials.soft clay.E=20 MPa', { materials: { 'soft clay': { E: '20 MPa' } } }],
  ['title=a=b', { title: 'a=b' }],
  ['title="12"', { title: '12' }],
])('--set %s', (override, change) => {
  expect(applyOverride(model, override)).toEqual({ ...model, ...change });
});

test.each([
  ['title', /PATH=VALUE/],
  ['stages..steps=1', /PATH=VALUE/],
  ['stages.5.steps=1', /1 entries, counted from 0/],
  ['stages.length=0', /none is "length"/],
  ['title.x=1', /single value/],
  ['stages[0].stesp=null', /no such key to remove/],
  ['output.times=[1, 2', /column 6: the text ends/],
  ['__proto__.polluted=1', /cannot be a key/],
])('--set %s is refused', (override, cause) => {
  expect(() => applyOverride(model, override)).toThrow(cause);
});

test('--set reaches no prototype', () => {
  const changed = applyOverride({}, 'constructor.prototype.polluted=1');
  expect(JSON.stringify(changed)).toBe('{"constructor":{"prototype":{"polluted":1}}}');
  expect({}).not.toHaveProperty('polluted');
});
