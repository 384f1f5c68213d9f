import { receiverOf, results } from '../../facts/paths.ts';
import type { Project } from '../../facts/project.ts';
import { memberNamed, methodsOf, type Fn, type SourceFile, type Type } from '../../facts/source-file.ts';
import { groupBy, unique } from '../../source/lists.ts';
import { flawAt, isType, role, roles, type Candidate } from './candidate.ts';
import { familiesIn, versionsOf } from './family.ts';
import {
  functionOfValue,
  isConcrete,
  isKindOf,
  isPlaceholder,
  onlyCreates,
  productsOf,
  typeOfValue,
} from './structure.ts';

export function findAbstractFactories(file: SourceFile, project: Project): Candidate[] {
  const creating = familiesIn(file, project).filter(({ members, method }) =>
    versionsOf(members, method, project).some((fn) => isMaker(fn, project)),
  );
  const kits = groupBy(creating, ({ contract, members }) => contract ?? members[0]);
  return [
    ...[...kits.values()].flatMap(
      (families) =>
        kitOf(
          families[0].contract,
          families[0].members,
          families.map(({ method }) => method),
          project,
        ) ?? [],
    ),
    ...file.functions.flatMap((fn) => producerOf(fn, project) ?? []),
  ];
}

/** It returns nothing but new objects of other kinds than its own. */
function isMaker(fn: Fn, project: Project): boolean {
  const products = productsOf(fn, project);
  const { type } = fn;
  const returnsRecord =
    fn.statements === 1 && fn.returns[0]?.value.kind === 'object' && type?.kind === 'object';
  return (
    (onlyCreates(fn, project) || returnsRecord) &&
    !products.some(
      (product) =>
        type && [type, ...project.ancestors(type)].some((kind) => isKindOf(product, kind, project)),
    )
  );
}

function isFactory(type: Type, project: Project): boolean {
  const methods = methodsOf(type).filter((fn) => !fn.private);
  return methods.length > 0 && methods.every((fn) => isMaker(fn, project));
}

/** Several factories, each with the same creation methods, each making its own family. */
function kitOf(
  contract: Type | undefined,
  factories: Type[],
  methods: string[],
  project: Project,
): Candidate | undefined {
  const subject = contract ?? factories[0];
  if (!subject || methods.length < 2) return undefined;
  const madeBy = (factory: Type): Type[] =>
    methods.flatMap((name) => versionsOf([factory], name, project)).flatMap((fn) => productsOf(fn, project));
  const products = unique(factories.flatMap(madeBy));
  if (products.length < 2) return undefined;
  const gap = factories
    .flatMap((factory) =>
      methods.map((name) => ({ factory, name, fn: versionsOf([factory], name, project)[0] })),
    )
    .find(({ fn }) => !fn || isPlaceholder(fn));
  const declarations = methods.flatMap((name) => (contract && memberNamed(contract, name)) ?? []);
  const tied = declarations.find((fn) => {
    const returned = project.typeNamed(fn.file, fn.returnType);
    return returned !== undefined && isConcrete(returned) && project.descendants(returned).length === 0;
  });
  return {
    form: 'families',
    subject,
    signals: {
      'makes-several-kinds': true,
      'several-families': factories.length > 1 && products.length >= factories.length,
      'only-creates': methodsOf(subject).filter((fn) => !fn.private).length <= methods.length + 1,
    },
    typed: declarations.some(({ abstract }) => abstract),
    roles: [
      ...roles('abstract-factory', [contract]),
      ...roles('concrete-factory', factories),
      ...roles('product', products),
    ],
    operations: declarations,
    flaws: [
      ...flawAt('family-incomplete', gap?.factory, gap && `${gap.factory.name}.${gap.name}`),
      ...flawAt('promises-concrete-product', tied),
    ],
  };
}

/** A function that picks one of several factories, and returns it or what it makes. */
function producerOf(fn: Fn, project: Project): Candidate | undefined {
  if (fn.tests.length === 0 || fn.returns.length < 2) return undefined;
  const picked = results(fn).flatMap((value): (Type | Fn)[] => {
    const source =
      value.kind === 'call' ? { kind: 'ref' as const, path: receiverOf(value.path ?? '') } : value;
    const found = typeOfValue(fn, source, project) ?? functionOfValue(fn, source, project);
    return found && found !== fn.type && (isType(found) ? isFactory(found, project) : isMaker(found, project))
      ? [found]
      : [];
  });
  const factories = unique(picked);
  if (factories.length < 2) return undefined;
  return {
    form: 'producer',
    subject: fn,
    signals: { 'picks-a-factory': true, 'returns-nothing-else': picked.length === results(fn).length },
    typed: false,
    roles: [role('producer', fn), ...roles('concrete-factory', factories)],
    operations: [fn],
    flaws: flawAt(
      'unknown-family-unhandled',
      fn.throws.length === 0 && fn.returns.every(({ conditional }) => conditional) && fn.statements > 1 && fn,
    ),
  };
}
