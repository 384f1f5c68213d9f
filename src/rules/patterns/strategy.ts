import { display, isWithin, lastName, origins, ownField, receiverOf, results } from '../../facts/paths.ts';
import { counts, type Project } from '../../facts/project.ts';
import {
  isClass,
  memberNamed,
  publicMethods,
  type Fn,
  type SourceFile,
  type Type,
} from '../../facts/source-file.ts';
import type { Call } from '../../facts/types.ts';
import { groupBy, unique } from '../../source/lists.ts';
import { flawAt, flawOn, isType, role, type Candidate } from './candidate.ts';
import {
  fieldType,
  functionOfValue,
  isConcrete,
  isKindOf,
  productsOf,
  settersOf,
  typeOfValue,
} from './structure.ts';
import { strategyTables } from './strategy-table.ts';
import { operationsOf, variantFlaws, type Use } from './strategy-variants.ts';

// Past this, an interface describes a service or a driver rather than one algorithm.
const MAX_OPERATIONS = 3;

/** A field that a context delegates to, and what can be put in it. */
interface Slot {
  context: Type;
  field: string;
  uses: Use[];
  contract?: Type;
  variants: (Type | Fn)[];
}

export function findStrategies(file: SourceFile, project: Project): Candidate[] {
  const slots = file.types.filter(isClass).flatMap((context) => slotsOf(context, project));
  const held = slots.filter((slot) => slot.variants.length >= 2 && !isLookAlike(slot, project));
  return [...held.map(describeSlot), ...strategyTables(file, project)];
}

function slotsOf(context: Type, project: Project): Slot[] {
  const uses = context.code.flatMap((fn) =>
    fn.calls.flatMap((call) => {
      const [, field, method] = /^this\.([^.[(]+)(?:\.([^.[(]+))?$/.exec(call.path) ?? [];
      return field !== undefined && !memberNamed(context, field) ? [{ fn, call, field, method }] : [];
    }),
  );
  return [...groupBy(uses, ({ field }) => field)].flatMap(([field, fieldUses]) => {
    if (settersOf(context, field).length === 0) return [];
    const contract = project.typeNamed(context.file, fieldType(context, field));
    const slot = { context, field, uses: fieldUses, contract };
    return [{ ...slot, variants: variantsOf(slot, project) }];
  });
}

function variantsOf(
  { context, field, uses, contract }: Omit<Slot, 'variants'>,
  project: Project,
): (Type | Fn)[] {
  const methods = unique(uses.flatMap(({ method }) => method ?? []));
  const fits = (type: Type): boolean =>
    type !== context && isConcrete(type) && methods.some((name) => memberNamed(type, name));
  if (contract && contract.kind !== 'signature') {
    const declared = project.descendants(contract).filter(fits);
    if (declared.length > 0 || isClass(contract)) return declared;
  }

  const passed = settersOf(context, field).flatMap(({ fn: setter, position }) => {
    const sites = setter.kind === 'constructor' ? project.creationsOf(context) : callsTo(setter, project);
    return sites.flatMap(({ fn, call }) => {
      const values = call.args[position] ? origins(fn, call.args[position]) : [];
      return values.flatMap((value): (Type | Fn)[] => {
        const found =
          methods.length > 0 ? typeOfValue(fn, value, project) : functionOfValue(fn, value, project);
        return found && (!isType(found) || fits(found)) ? [found] : [];
      });
    });
  });
  const neighbours =
    methods.length > 0
      ? context.file.types.filter((type) => type.name !== '' && fits(type))
      : spareFunctions(context.file, uses);
  const isDeclared = fieldType(context, field) !== undefined && contract === undefined && methods.length > 0;
  return unique([...passed, ...(isDeclared ? [] : neighbours)]);
}

/** Calls of a setter by name, in the files that can see its class. */
function callsTo(setter: Fn, project: Project): { fn: Fn; call: Call }[] {
  const sees = (file: SourceFile): boolean =>
    file === setter.file ||
    file.imports.some(({ specifier }) => project.modules.resolve(file.path, specifier) === setter.file.path);
  return project.callsNamed(setter.name).filter(({ fn }) => counts(fn.file, setter.file) && sees(fn.file));
}

/** Functions beside the context that take what it passes, return a result, and are called by nobody there. */
function spareFunctions(file: SourceFile, [use]: Use[]): Fn[] {
  const called = new Set(file.functions.flatMap(({ calls }) => calls.map(({ path }) => path)));
  if (!use?.call.used || use.call.args.length === 0) return [];
  return file.functions.filter(
    (fn) =>
      fn.kind === 'function' &&
      fn.parent === 0 &&
      fn.parameters.length === use.call.args.length &&
      fn.returns.length > 0 &&
      !called.has(`${fn.name}@0`),
  );
}

function isLookAlike(slot: Slot, project: Project): boolean {
  const types = slot.variants.filter(isType);
  const operations = operationsOf(slot);
  const makesThings =
    operations.length > 0 &&
    operations.every(
      (fn) => productsOf(fn, project).length > 0 && results(fn).every(({ kind }) => kind === 'new'),
    );
  return (
    wrapsOwnKind(slot, project) ||
    isState(slot, types, project) ||
    isBridge(slot, project) ||
    isCommand(slot, types) ||
    isBuilder(slot) ||
    makesThings
  );
}

/** A decorator, a proxy or a link in a chain. */
function wrapsOwnKind({ context, contract, uses, variants }: Slot, project: Project): boolean {
  if (contract) return isKindOf(context, contract, project);
  const forwards = uses.every(({ fn, method }) => fn.name === method);
  const isSibling = variants.some(
    (variant) => isType(variant) && variant.extends.length > 0 && variant.extends[0] === context.extends[0],
  );
  const wrapsToo = variants.some(
    (variant) =>
      isType(variant) &&
      variant.code.some((fn) => fn.calls.some(({ path }) => ownField(path) && lastName(path) === fn.name)),
  );
  return isSibling || (forwards && wrapsToo);
}

/** States pick their successor; strategies do not know each other. */
function isState({ context, field, uses }: Slot, types: Type[], project: Project): boolean {
  const setters = new Set([field, ...settersOf(context, field).map(({ fn }) => fn.name)]);
  const replaces = (fn: Fn): boolean =>
    [...fn.calls, ...fn.assignments].some(
      ({ path }) => setters.has(lastName(path)) && receiverOf(path) !== 'this',
    ) ||
    fn.creations.some(({ path }) =>
      types.some((type) => type !== fn.type && type === project.declarationAt(fn.file, path)?.type),
    );
  const takesResult = uses.some(({ fn, call }) =>
    fn.assignments.some(({ path, value }) => path === `this.${field}` && value.path === call.path),
  );
  return takesResult || types.some((type) => type.code.some(replaces));
}

/** The context has a hierarchy of its own, whose members use the field too. */
function isBridge({ context, field }: Slot, project: Project): boolean {
  const usesField = (type: Type): boolean =>
    type.code.some((fn) => fn.calls.some(({ path }) => isWithin(path, `this.${field}`)));
  const siblings = context.file.types.filter(
    (type) => type !== context && type.extends.length > 0 && type.extends[0] === context.extends[0],
  );
  const refinements = project.descendants(context);
  return (
    [...refinements, ...siblings].some(usesField) || (context.abstract === true && refinements.length > 0)
  );
}

/** A command is called with nothing, for its effect, because it was built with all that it needs. */
function isCommand({ uses }: Slot, types: Type[]): boolean {
  const isBound = (type: Type): boolean =>
    type.members.some(({ kind, parameters }) => kind === 'constructor' && parameters.length > 0);
  return (
    uses.every(({ call }) => call.args.length === 0 && !call.used) &&
    (types.length === 0 || types.some(isBound))
  );
}

/** A director calls several steps in a row and takes no result from them. */
function isBuilder({ uses }: Slot): boolean {
  return unique(uses.filter(({ call }) => !call.used).map(({ method }) => method)).length >= MAX_OPERATIONS;
}

function describeSlot(slot: Slot): Candidate {
  const { context, field, uses, contract, variants } = slot;
  const setters = settersOf(context, field).map(({ fn }) => fn);
  const types = variants.filter(isType);
  const widths =
    contract && contract.kind !== 'signature'
      ? [publicMethods(contract).length]
      : types.map((type) => publicMethods(type).length);
  const isConcreteName = (name: string | undefined): boolean => types.some((type) => type.name === name);
  const builder = context.code.find(
    (fn) => fn.kind !== 'constructor' && fn.creations.some(({ path }) => isConcreteName(lastName(path))),
  );
  const inspector = context.code.find((fn) => fn.tests.some((path) => isConcreteName(display(path))));
  const isSetLater =
    !setters.some(({ kind }) => kind === 'constructor') &&
    !context.fields.some(({ name, value }) => name === field && value && value.kind !== 'literal');
  const hasDefault = context.members.some(
    (fn) =>
      fn.kind === 'constructor' &&
      fn.assignments.some(({ path, value }) => path === `this.${field}` && value.kind !== 'literal'),
  );
  const unchecked = isSetLater && !hasDefault && uses.find(({ fn }) => !fn.tests.includes(`this.${field}`));

  return {
    form: types.length > 0 ? 'objects' : 'functions',
    subject: context,
    signals: {
      'chosen-by-client': true,
      delegates: true,
      'several-variants': true,
      'one-algorithm':
        Math.max(0, ...widths) <= MAX_OPERATIONS && (types.length > 0 || uses.some(({ call }) => call.used)),
      swappable:
        setters.some(({ kind }) => kind !== 'constructor') ||
        (types.length > 0 && uses.some(({ call }) => call.used && call.args.length > 0)),
    },
    typed: contract !== undefined,
    roles: [
      role('context', context),
      ...(contract ? [role('strategy', contract)] : []),
      ...variants.map((variant) => role('concrete-strategy', variant)),
    ],
    operations: unique([...uses.map(({ fn }) => fn), ...(contract ? publicMethods(contract) : [])]),
    flaws: [
      ...flawAt('context-builds-strategies', builder),
      ...flawAt('context-inspects-strategy', inspector),
      ...flawOn('used-before-set', unchecked && unchecked.call, field),
      ...flawAt('wide-contract', Math.max(0, ...widths) > MAX_OPERATIONS && (contract ?? context)),
      ...variantFlaws(operationsOf(slot)),
    ],
  };
}
