import { display, lastName } from '../../facts/paths.ts';
import type { Project } from '../../facts/project.ts';
import { publicMethods, type Fn, type SourceFile, type Type } from '../../facts/source-file.ts';
import { unique } from '../../source/lists.ts';
import { flawAt, flawOn, isType, role, roles, type Candidate } from './candidate.ts';
import { delegatesOf, isInjected, isSettable, operationsOf, variantsOf, type Delegate } from './delegates.ts';
import { actorsIn, memberOf } from './family.ts';
import { refusal, strategyTables } from './strategy-table.ts';
import { isConcrete, isKindOf, onlyCreates } from './structure.ts';
import { wrappingOf } from './wrapping.ts';

// Past this, an interface describes a service or a driver rather than one algorithm.
const MAX_OPERATIONS = 3;

export function findStrategies(file: SourceFile, project: Project): Candidate[] {
  const held = actorsIn(file).flatMap((context) =>
    delegatesOf(context, project).flatMap((delegate) => heldStrategy(delegate, project) ?? []),
  );
  return [
    ...held,
    ...file.functions.flatMap((fn) => passedStrategy(fn, project) ?? []),
    ...strategyTables(file, project),
  ];
}

/** A director runs several steps for their effect, and a factory's variants only make things. */
function isOtherJob({ uses }: Delegate, operations: Fn[], project: Project): boolean {
  const steps = uses.filter(({ call }) => !call.used);
  const runsSequence = unique(steps.map(({ method }) => method)).length > 1 && steps.length >= MAX_OPERATIONS;
  const makes = (fn: Fn): boolean => onlyCreates(fn, project);
  return runsSequence || (operations.length > 0 && operations.every(makes));
}

function heldStrategy(delegate: Delegate, project: Project): Candidate | undefined {
  const { holder: context, declared: contract, uses, path, name, setters } = delegate;
  if (setters.length === 0 || wrappingOf(delegate, project)?.contract) return undefined;
  const variants = variantsOf(delegate, project).filter(
    (variant) => !isType(variant) || !delegatesOf(variant, project).some((other) => other.name === name),
  );
  const operations = operationsOf(uses, variants);
  if (variants.length < 2 || isOtherJob(delegate, operations, project)) return undefined;

  const types = variants.filter(isType);
  const width = Math.max(
    0,
    ...(contract && contract.kind !== 'signature' ? [contract] : types).map(
      (type) => publicMethods(type).length,
    ),
  );
  const isVariant = (used: string): boolean => types.some((type) => type.name === used);
  const builder = context.code.find(
    (fn) => fn.kind !== 'constructor' && fn.creations.some((site) => isVariant(lastName(site.path))),
  );
  const hasDefault =
    isInjected(delegate) ||
    delegate.creations.length > 0 ||
    context.fields.some((field) => field.name === name && field.value && field.value.kind !== 'literal');
  const unchecked = !hasDefault && uses.find(({ fn }) => !fn.tests.includes(path));
  return {
    form: types.length > 0 ? 'objects' : 'functions',
    subject: context,
    signals: {
      'chosen-by-client': true,
      delegates: true,
      'several-variants': true,
      'one-algorithm': width <= MAX_OPERATIONS && (types.length > 0 || uses.some(({ call }) => call.used)),
      swappable:
        isSettable(delegate) ||
        (types.length > 0 && uses.some(({ call }) => call.used && call.args.length > 0)),
    },
    typed: contract !== undefined,
    names: [name],
    roles: [
      role('context', context),
      ...roles('strategy', [contract]),
      ...roles('concrete-strategy', variants),
    ],
    operations: unique([...uses.map(({ fn }) => memberOf(fn)), ...(contract ? publicMethods(contract) : [])]),
    flaws: [
      ...flawAt('context-builds-strategies', builder),
      ...flawAt(
        'context-inspects-strategy',
        context.code.find((fn) => fn.tests.some((tested) => isVariant(display(tested)))),
      ),
      ...flawOn('used-before-set', unchecked && unchecked.call, name),
      ...flawAt('wide-contract', width > MAX_OPERATIONS && (contract ?? context)),
      ...refusal(operations),
    ],
  };
}

/** A method that is handed the algorithm with each call, typed by a contract of one operation. */
function passedStrategy(fn: Fn, project: Project): Candidate | undefined {
  const context: Type | undefined = fn.kind === 'method' ? fn.type : undefined;
  for (const { name, type } of context && !context.decorators ? fn.parameters : []) {
    const contract = project.typeNamed(fn.file, type);
    const [operation, second] = contract && !isConcrete(contract) ? publicMethods(contract) : [];
    if (!context || !contract || !operation || second || isKindOf(context, contract, project)) continue;
    const call = fn.calls.find(
      ({ path, args }) => path === `${name}@${fn.index}.${operation.name}` && args[0]?.path !== 'this',
    );
    const variants = project.descendants(contract).filter(isConcrete);
    const isKept = [
      ...fn.assignments.map(({ value }) => value),
      ...fn.calls.flatMap(({ args }) => args),
    ].some(({ path }) => path === `${name}@${fn.index}`);
    if (!call || isKept || variants.length < 2) continue;
    return {
      form: 'argument',
      subject: context,
      signals: {
        'chosen-by-client': true,
        'several-variants': true,
        'computes-result': call.used === true || call.args.length > 0,
      },
      typed: true,
      roles: [role('context', context), role('strategy', contract), ...roles('concrete-strategy', variants)],
      operations: [fn, operation],
      flaws: refusal(operationsOf([{ fn, call, method: operation.name }], variants)),
    };
  }
  return undefined;
}
