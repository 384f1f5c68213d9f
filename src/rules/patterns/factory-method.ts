import {
  display,
  homeOf,
  isNothing,
  isWithin,
  lastName,
  ownField,
  parameterPaths,
  results,
} from '../../facts/paths.ts';
import type { Project } from '../../facts/project.ts';
import {
  memberNamed,
  methodsOf,
  publicMethods,
  type Fn,
  type SourceFile,
  type Type,
} from '../../facts/source-file.ts';
import type { Value } from '../../facts/types.ts';
import { unique } from '../../source/lists.ts';
import { flawAt, role, type Candidate } from './candidate.ts';
import { isActor } from './family.ts';
import {
  isPlaceholder,
  madeType,
  onlyCreates,
  productsOf,
  sharedAncestor,
  typeOfValue,
} from './structure.ts';

// More than this for each product, and choosing a class is not what the function is for.
const MAX_STATEMENTS_PER_PRODUCT = 4;
const MANY_PRODUCTS = 6;

export function findFactoryMethods(file: SourceFile, project: Project): Candidate[] {
  const bases = file.types.filter((type) => isActor(type) || type.kind === 'interface');
  return [
    ...bases.flatMap((base) => deferredCreation(base, project) ?? []),
    ...file.functions.flatMap((fn) => simpleFactory(fn, project) ?? []),
  ];
}

/** A creator leaves it to each subclass which class to instantiate. */
function deferredCreation(base: Type, project: Project): Candidate | undefined {
  const creators = project.descendants(base);
  if (creators.length === 0) return undefined;
  const ownCalls = base.code.flatMap((fn) =>
    fn.calls
      .filter(({ used }) => used)
      .map(({ path }) => ({ fn, name: /^this\.([^.[(]+)$/.exec(path)?.[1] })),
  );
  const names = unique([
    ...methodsOf(base).map(({ name }) => name),
    ...ownCalls.flatMap(({ name }) => name ?? []),
  ]);
  const hooks = names.flatMap((name) => {
    const makers = [base, ...creators]
      .flatMap((type) => memberNamed(type, name) ?? [])
      .filter((fn) => makesProduct(fn, base, project));
    const isInherited = project.ancestors(base).some((ancestor) => memberNamed(ancestor, name));
    return makers.some(({ type }) => type !== base) && !isInherited ? [{ name, makers }] : [];
  });
  const hook = hooks.find(({ name }) => ownCalls.some((call) => call.name === name)) ?? hooks[0];
  const user = ownCalls.find(({ name }) => name === hook?.name)?.fn;
  // Several creation methods that the type does not use itself make an abstract factory.
  if (!hook || (hooks.length > 1 && !user)) return undefined;

  const declared = memberNamed(base, hook.name);
  const products = unique(hook.makers.flatMap((fn) => productsOf(fn, project)));
  const contract = project.typeNamed(base.file, declared?.returnType) ?? sharedAncestor(products, project);
  if (products.some((product) => memberNamed(product, 'next')) || (!user && publicMethods(base).length > 2))
    return undefined;
  const bypass = base.code.find(
    (fn) =>
      fn !== declared &&
      fn.creations.some(({ path }) => products.some(({ name }) => name === lastName(path))),
  );
  return {
    form: 'subclass',
    subject: base,
    signals: {
      'overridden-to-create': true,
      'several-products': products.length > 1,
      'creator-uses-product': user !== undefined,
      'products-alike': areAlike(products, project) && (products.length > 1 || contract !== products[0]),
    },
    typed: declared !== undefined && (declared.abstract === true || declared.returnType !== undefined),
    roles: [
      role('creator', base),
      ...hook.makers.flatMap(({ type }) => (type && type !== base ? role('concrete-creator', type) : [])),
      ...productRoles(contract, products),
    ],
    operations: [...(declared ? [declared] : []), ...(user ? [user] : [])],
    flaws: [
      ...flawAt('creator-names-product', bypass),
      ...flawAt('called-from-constructor', user?.kind === 'constructor' && user, hook.name),
      ...flawAt('unrelated-products', !areAlike(products, project) && (declared ?? base)),
      ...flawAt(
        'silent-base-method',
        declared && !declared.abstract && isPlaceholder(declared) && declared.throws.length === 0 && declared,
      ),
    ],
  };
}

/** It returns nothing but new objects, and they are not copies of its own kind. */
function makesProduct(fn: Fn, base: Type, project: Project): boolean {
  const products = productsOf(fn, project);
  const isOwnKind = (product: Type): boolean => product === base || project.ancestors(product).includes(base);
  return onlyCreates(fn, project) && !products.some(isOwnKind);
}

function areAlike(products: Type[], project: Project): boolean {
  const [first, ...rest] = products;
  if (!first || sharedAncestor(products, project)) return true;
  const parent = first.extends[0] ?? first.implements[0];
  if (parent !== undefined && rest.every((type) => [...type.extends, ...type.implements].includes(parent)))
    return true;
  const namesOf = (type: Type): string[] => [
    ...publicMethods(type).map(({ name }) => name),
    ...type.fields.map(({ name }) => name),
    ...type.code.flatMap(({ assignments }) => assignments.flatMap(({ path }) => ownField(path) ?? [])),
  ];
  return namesOf(first).some((name) => rest.every((type) => namesOf(type).includes(name)));
}

function productRoles(contract: Type | undefined, products: Type[]): Candidate['roles'] {
  const concrete = products.filter((product) => product !== contract);
  return [
    ...(contract ? [role('product', contract)] : []),
    ...concrete.map((product) => role('concrete-product', product)),
  ];
}

/** A function that picks a class, by branching or from a table, and returns an instance of it. */
function simpleFactory(fn: Fn, project: Project): Candidate | undefined {
  const values = results(fn);
  const created = values.filter((value) =>
    value.kind === 'new'
      ? /@|^this\./.test(value.path ?? '')
      : value.kind === 'call' && madeType(fn, value, project),
  );
  if (created.length === 0 || fn.kind === 'callback' || fn.kind === 'getter') return undefined;
  const classes = unique(
    created.flatMap((value) =>
      value.kind === 'new' ? classesBehind(fn, value, project) : (madeType(fn, value, project) ?? []),
    ),
  );
  const products = classes.flatMap((path) => (typeof path === 'string' ? [] : [path]));
  const nameOf = (entry: Type | string): string => (typeof entry === 'string' ? entry : entry.name);
  // Business logic that answers with one of several errors is not a factory, nor is a class that builds itself.
  const areErrors = classes.some((entry) => /(Error|Exception)$/.test(nameOf(entry)));
  // One class in several ready-made configurations is a choice too, when a tag selects among them.
  const picksPreset =
    products.length === 1 &&
    products[0] !== fn.type &&
    created.length > 1 &&
    created.length === values.length &&
    fn.branchings.some(({ test }) => test === 'equals');
  const isRegistry =
    classes.length === 0 &&
    created.every(({ path = '' }) => /^[^[]+\[]$/.test(path) && homeOf(path) !== fn.index);
  if ((classes.length < 2 && !picksPreset && !isRegistry) || (areErrors && created.length < values.length))
    return undefined;

  const fromTable = created.some(({ path }) => path?.endsWith('[]'));
  const inputs = parameterPaths(fn);
  const contract = project.typeNamed(fn.file, fn.returnType) ?? sharedAncestor(products, project);
  const isAlike =
    contract !== undefined || (products.length === classes.length && areAlike(products, project));
  const branching = fn.branchings[0];
  const hasFallback =
    fn.throws.length > 0 ||
    fn.returns.some(
      ({ conditional, value }) =>
        !conditional && !isNothing(value) && (value.kind === 'new' ? !fromTable : !branching),
    ) ||
    (branching
      ? branching.assertsNever === true || branching.arms.some(({ labels }) => labels.length === 0)
      : !fromTable);
  const isChecked =
    fn.returnType !== undefined &&
    !/undefined|null|any/.test(fn.returnType) &&
    !fn.returns.some(({ value }) => isNothing(value));
  return {
    form: 'simple',
    subject: fn,
    signals: {
      'picks-a-class': true,
      'chosen-by-argument':
        fromTable || fn.tests.some((path) => inputs.some((input) => isWithin(path, input))),
      'only-creates':
        created.length === values.length &&
        fn.statements <= MAX_STATEMENTS_PER_PRODUCT * (classes.length + 1),
      'products-alike': isAlike,
    },
    typed: contract !== undefined && fn.returnType !== undefined,
    roles: [role('creator', fn), ...productRoles(contract, products)],
    operations: [fn],
    flaws: [
      ...flawAt('unknown-kind-unhandled', !hasFallback && !isChecked && fn),
      ...flawAt('unrelated-products', products.length === classes.length && !isAlike && fn),
      ...flawAt(
        classes.length > MANY_PRODUCTS ? 'long-product-list' : 'edited-for-each-product',
        !fromTable && fn,
      ),
    ],
  };
}

/** The classes that `new x()` may construct. One from outside the project is known by its name alone. */
function classesBehind(fn: Fn, { path = '' }: Value, project: Project): (Type | string)[] {
  const variable = homeOf(path) === fn.index ? fn.assignments.filter((entry) => entry.path === path) : [];
  const targets = variable.length > 0 ? variable.flatMap(({ value }) => value.path ?? []) : [path];
  return targets.flatMap((target): (Type | string)[] => {
    const { type, external } = project.declarationAt(fn.file, target.replace(/\[]$/, '')) ?? {};
    if (!target.endsWith('[]'))
      return type ? [type] : external || homeOf(target) === 0 ? [display(target)] : [];
    const holder = type?.file.functions[type.parent];
    const entries =
      type?.fields.flatMap(({ value }) => (value && holder && typeOfValue(holder, value, project)) ?? []) ??
      [];
    return entries.filter(({ kind }) => kind === 'class');
  });
}
