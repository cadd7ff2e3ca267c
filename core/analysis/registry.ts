// Every method, once. Forms, the command line and the analysis all read these lists; the first that applies is the default.
import { refusalOfClay } from '../model/clay.ts';
import { refuse } from '../model/errors.ts';
import { featuresBeyond } from '../model/features.ts';
import { isDynamic, type Method, type Options, resolveOptions, type Verdict } from '../model/method.ts';
import { unknownName } from '../model/nearest.ts';
import type { MethodChoice, MethodKind, Model } from '../model/types.ts';
import { AUTO } from './auto-solver.ts';
import type { MethodAdvice, MethodInfo } from './method-info.ts';
import { ADAPTIVITY } from './methods/adaptivity.ts';
import type { Entries } from './methods/entries.ts';
import { STANDARD } from './methods/standard.ts';
import { SPLITS } from './methods/splits.ts';
import { MIXED } from './methods/mixed.ts';
import { TOTAL_PRESSURE } from './methods/total-pressure.ts';
import { FINITE_VOLUME } from './methods/finite-volume.ts';
import { WEAK_GALERKIN } from './methods/weak-galerkin.ts';
import { INTERFACES } from './methods/interfaces.ts';
import { FREE_WATER } from './methods/free-water.ts';
import { PROJECTION } from './methods/projection.ts';
import { LATTICE } from './methods/lattice.ts';

const GROUPS = [
  STANDARD,
  SPLITS,
  MIXED,
  TOTAL_PRESSURE,
  FINITE_VOLUME,
  WEAK_GALERKIN,
  INTERFACES,
  FREE_WATER,
  PROJECTION,
  LATTICE,
  ADAPTIVITY,
];
const REGISTRY: { readonly [Kind in MethodKind]: readonly Entries[Kind][] } = {
  formulation: GROUPS.flatMap((group) => group.formulation ?? []),
  scheme: GROUPS.flatMap((group) => group.scheme ?? []),
  solver: GROUPS.flatMap((group) => group.solver ?? []),
};
const KINDS = Object.keys(REGISTRY) as MethodKind[];

type Any = Method<unknown>;

function describe(kind: MethodKind, { id, title, summary, citation, options }: Any, model?: Model): MethodInfo {
  const infos = Object.entries(options).map(([key, { label, description, type, choices, default: usual }]) => ({
    key,
    label,
    description,
    type,
    choices,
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

const find = <Kind extends MethodKind>(kind: Kind, id?: string): Entries[Kind] | undefined =>
  REGISTRY[kind].find((method) => method.id === id);
const fits = ({ needs = [] }: Any, ...others: Any[]): boolean =>
  needs.every((need) => others.some(({ offers }) => need.split('|').some((word) => offers?.includes(word))));
const quoted = (methods: readonly Any[]): string => methods.map(({ id }) => `"${id}"`).join(' or ');
const naming = (model: Model, kind: MethodKind, choice: MethodChoice): Model => ({
  ...model,
  method: { ...model.method, [kind]: choice },
});

/** The options that the model gives a method, or else the usual ones. Wrong ones are refused when it is chosen. */
function optionsIn(model: Model, kind: MethodKind, method: Any): Options {
  const { id, ...given } = model.method[kind] ?? { id: '' };
  try {
    return resolveOptions(method, id === method.id ? given : {}, model, []);
  } catch {
    return resolveOptions(method, {}, model, []);
  }
}

function judgeFormulation(method: Entries['formulation'], model: Model, options?: Options): Verdict {
  const own = method.check(model, options ?? optionsIn(model, 'formulation', method));
  const lacking = featuresBeyond(model, method.features);
  if (own.refusal || lacking.length === 0) return own;
  const able = REGISTRY.formulation.find(({ features }) => featuresBeyond(model, features).length === 0);
  return {
    refusal: `it cannot model ${lacking.join(', or ')}. ${able ? `Use "${able.id}".` : 'No method does all that this model asks, so simplify it.'}`,
  };
}

/** The one that the model names; or else one that its scheme and solver work with, and if possible that applies. */
function formulationOf(model: Model): Entries['formulation'] {
  const named = find('formulation', model.method.formulation?.id);
  if (named) return named;
  const [scheme, solver] = [find('scheme', model.method.scheme?.id), find('solver', model.method.solver?.id)];
  const suiting = REGISTRY.formulation.filter((own) => !scheme || fits(scheme, own));
  const best = suiting.filter((own) => !solver || REGISTRY.scheme.some((any) => fits(solver, own, any)));
  const lacks = ({ features }: Entries['formulation']): number => featuresBeyond(model, features).length;
  // What only one formulation can model picks that one, so that its refusal names what else is in the way.
  const usual = STANDARD.formulation?.flatMap(({ features }) => features) ?? [];
  const lacksRare = ({ features }: Entries['formulation']): number =>
    featuresBeyond(model, [...features, ...usual]).length;
  const mistakes = ({ features }: Entries['formulation']): number =>
    Number(features.includes('dynamic') !== isDynamic(model));
  const ranked = (best.length > 0 ? best : suiting).sort(
    (a, b) =>
      mistakes(a) - mistakes(b) ||
      lacksRare(a) - lacksRare(b) ||
      lacks(a) - lacks(b) ||
      Number(b.id === scheme?.formulation) - Number(a.id === scheme?.formulation),
  );
  return ranked.find((own) => !judgeFormulation(own, model).refusal) ?? ranked[0];
}

function schemeOf(model: Model): Entries['scheme'] {
  const formulation = formulationOf(model);
  return (
    find('scheme', model.method.scheme?.id ?? formulation.scheme) ??
    REGISTRY.scheme.find((own) => fits(own, formulation)) ??
    REGISTRY.scheme[0]
  );
}

/** Of the model with this method in it. Methods that the model leaves open are chosen to suit. */
function judge(kind: MethodKind, method: Any, given: Model, options = optionsIn(given, kind, method)): Verdict {
  if (kind === 'formulation') return judgeFormulation(method as Entries['formulation'], given, options);
  const model = naming(given, kind, { id: method.id, ...options });
  const [formulation, scheme] = [formulationOf(model), schemeOf(model)];
  const partners = { ...model.method, formulation: model.method.formulation ?? { id: formulation.id } };
  const own = method.check({ ...model, method: partners }, options);
  if (own.refusal) return own;
  if (!fits(method, formulation, scheme)) {
    const schemes = REGISTRY.scheme.filter((other) => kind === 'solver' && fits(method, formulation, other));
    const formulations = REGISTRY.formulation.filter((other) => fits(method, other, scheme));
    const [misfit, usable] = schemes.length > 0 ? [scheme, schemes] : [formulation, formulations];
    const remedy = usable.length > 0 ? `It needs ${quoted(usable)}.` : 'Leave the solver on "auto".';
    return { refusal: `it does not work with "${misfit.id}". ${remedy}` };
  }
  const clay = kind === 'scheme' && !scheme.takesLaws && refusalOfClay(model.soils, 'Use "monolithic".');
  if (clay) return { refusal: clay };
  const unfit = !given.method.formulation && judgeFormulation(formulation, model).refusal;
  return unfit ? { refusal: `it runs on "${formulation.id}", and ${unfit}` } : own;
}

function defaultFor(kind: MethodKind, model: Model): string {
  const open = { ...model, method: { ...model.method, [kind]: undefined } };
  return kind === 'solver' ? AUTO.id : (kind === 'scheme' ? schemeOf : formulationOf)(open).id;
}

/** The solver that a formulation asks for in place of the automatic choice, and which others would serve. */
export function solversFor(model: Model): { preferred?: string; applies: (id: string) => boolean } {
  const [formulation, scheme] = [formulationOf(model), schemeOf(model)];
  return {
    preferred: formulation.solver,
    applies: (id) => REGISTRY.solver.some((own) => own.id === id && fits(own, formulation, scheme)),
  };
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
  const isRefused = (kind: MethodKind, part: Model): boolean => {
    const method = find(kind, model.method[kind]?.id);
    const alone = { stepTolerance: model.method.stepTolerance, [kind]: model.method[kind] };
    return !!method && !!judge(kind, method, { ...part, method: alone }).refusal;
  };
  if (parts.length === 1) return parts;
  return parts.map((part) => {
    const spared = KINDS.filter((kind) => isRefused(kind, part) && !parts.every((other) => isRefused(kind, other)));
    return { ...part, method: { ...model.method, ...Object.fromEntries(spared.map((kind) => [kind, undefined])) } };
  });
}

export function adviseMethods(model: Model): MethodAdvice[] {
  const parts = splitByInertia(model);
  return listMethods().map((info) => {
    const method = find(info.kind, info.id);
    const refusals = parts.map((part) => method && judge(info.kind, method, part).refusal);
    return {
      ...(method ? describe(info.kind, method, parts[0]) : info),
      isDefault: info.id === defaultFor(info.kind, parts[0]),
      refusal: refusals.every(Boolean) ? refusals[0] : undefined,
    };
  });
}

export interface ChosenMethod<Kind extends MethodKind> {
  readonly choice: MethodChoice;
  readonly options: Options;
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
  // A formulation that the model leaves open follows from its other methods, so it is they that do not apply.
  for (const other of kind === 'formulation' && !given ? (['scheme', 'solver'] as const) : [])
    if (find(other, model.method[other]?.id)) chooseMethod(other, model);
  const { id, ...rest } = given ?? { id: defaultFor(kind, model) };
  const known = listMethods().flatMap((info) => (info.kind === kind ? info.id : []));
  const method = find(kind, id) ?? refuse(`method.${kind}`, unknownName(kind, id, known));
  const options = resolveOptions(method, rest, model, ['method', kind]);
  const { refusal, warnings = [] } = judge(kind, method, model, options);
  if (refusal) refuse(`method.${kind}`, `"${id}" does not apply: ${refusal}`);
  return {
    choice: { id, ...options },
    options,
    method,
    product: method.create(options) as ChosenMethod<Kind>['product'],
    warnings,
  };
}
