// Every method, once. Forms, the command line and the analysis all read these lists; the first that applies is the default.
import { direct } from '../linalg/direct.ts';

import { mpr } from '../linalg/mpr.ts';
import { multigrid } from '../linalg/multigrid.ts';
import { schwarz } from '../linalg/schwarz.ts';

import type { SolverMethod } from '../linalg/solver.ts';
import { refuse } from '../model/errors.ts';
import { isDynamic, type Method, resolveOptions } from '../model/method.ts';
import { unknownName } from '../model/nearest.ts';
import type { MethodChoice, MethodKind, Model } from '../model/types.ts';
import { consolidation } from '../physics/consolidation.ts';
import { dynamics } from '../physics/dynamics.ts';
import type { Formulation } from '../physics/formulation.ts';
import { fixedStress } from '../schemes/fixed-stress.ts';
import { monolithic } from '../schemes/monolithic.ts';
import type { Scheme } from '../schemes/system.ts';
import { AUTO } from './auto-solver.ts';
import type { MethodAdvice, MethodInfo } from './method-info.ts';

interface Entries {
  formulation: Method<Formulation>;
  scheme: Method<Scheme>;
  solver: SolverMethod;
}

const REGISTRY: { readonly [Kind in MethodKind]: readonly Entries[Kind][] } = {
  formulation: [consolidation, dynamics],
  scheme: [monolithic, fixedStress],
  solver: [direct, multigrid, schwarz, mpr],
};
const KINDS = Object.keys(REGISTRY) as MethodKind[];

function describe(
  kind: MethodKind,
  { id, title, summary, citation, options }: Method<unknown>,
  model?: Model,
): MethodInfo {
  const infos = Object.entries(options).map(([key, { label, description, type, default: usual }]) => ({
    key,
    label,
    description,
    type,
    default: typeof usual === 'function' ? model && usual(model) : usual,
  }));
  return { id, kind, title, summary, citation, options: infos };
}

export function listMethods(): MethodInfo[] {
  return KINDS.flatMap((kind) => [
    ...(kind === 'solver' ? [AUTO] : []),
    ...REGISTRY[kind].map((m) => describe(kind, m)),
  ]);
}

const refusalOf = (method: Method<unknown>, model: Model): string | undefined =>
  method.check(model, resolveOptions(method, {}, model, [])).refusal;

function defaultFor(kind: MethodKind, model: Model): string {
  return kind === 'solver'
    ? AUTO.id
    : (
        REGISTRY[kind].find((m) => !refusalOf(m, model)) ??
        REGISTRY[kind][isDynamic(model) && kind === 'formulation' ? 1 : 0]
      ).id;
}

/**
 * The model's dynamic stages and its others, each as a model of its own, the kind that comes first first. Where there
 * are both, a method that the model names serves the kind that it applies to.
 */
export function splitByInertia(model: Model): Model[] {
  const parts = [...Map.groupBy(model.stages, ({ analysis }) => analysis === 'dynamic').values()].map((stages) => ({
    ...model,
    stages,
  }));
  const isRefused = (kind: MethodKind, part: Model): boolean =>
    REGISTRY[kind].some((m) => m.id === model.method[kind]?.id && refusalOf(m, part));
  return parts.map((part) => {
    const spared = KINDS.filter((kind) => isRefused(kind, part) && !parts.every((other) => isRefused(kind, other)));
    return { ...part, method: { ...model.method, ...Object.fromEntries(spared.map((kind) => [kind, undefined])) } };
  });
}

export function adviseMethods(model: Model): MethodAdvice[] {
  const parts = splitByInertia(model);
  return listMethods().map((info) => {
    const method = REGISTRY[info.kind].find(({ id }) => id === info.id);
    return {
      ...(method ? describe(info.kind, method, parts[0]) : info),
      isDefault: info.id === defaultFor(info.kind, parts[0]),
      refusal: method && parts.every((part) => refusalOf(method, part)) ? refusalOf(method, parts[0]) : undefined,
    };
  });
}

export interface ChosenMethod<Kind extends MethodKind> {
  readonly choice: MethodChoice;
  readonly method: Entries[Kind];
  readonly product: ReturnType<Entries[Kind]['create']>;
  readonly warnings: readonly string[];
}

/** Throws `InputError` if the method is unknown, its options are wrong or it does not apply. */
export function chooseMethod<Kind extends MethodKind>(
  kind: Kind,
  model: Model,
  given = model.method[kind],
): ChosenMethod<Kind> {
  const { id, ...rest } = given ?? { id: defaultFor(kind, model) };
  const known = listMethods().flatMap((info) => (info.kind === kind ? info.id : []));
  const method =
    REGISTRY[kind].find((entry) => entry.id === id) ?? refuse(`method.${kind}`, unknownName(kind, id, known));
  const options = resolveOptions(method, rest, model, ['method', kind]);
  const { refusal, warnings = [] } = method.check(model, options);
  if (refusal) refuse(`method.${kind}`, `"${id}" does not apply: ${refusal}`);
  return {
    choice: { id, ...options },
    method,
    product: method.create(options) as ChosenMethod<Kind>['product'],
    warnings,
  };
}
