import { display, elementType, isWithin, lastName, ownField } from '../../facts/paths.ts';
import type { Project } from '../../facts/project.ts';
import { publicMethods, type SourceFile, type Type } from '../../facts/source-file.ts';
import { flawAt, role, roles, type Candidate } from './candidate.ts';
import { broadcastsOf, parameterAdded, removesFrom, type Broadcast } from './collections.ts';
import { actorsIn, familyOf, memberOf } from './family.ts';
import { findMember, isKindOf, isPlaceholder, productsOf, stateType } from './structure.ts';

export function findComposites(file: SourceFile, project: Project): Candidate[] {
  return actorsIn(file).flatMap((type) => {
    const recursions = type.code
      .flatMap(broadcastsOf)
      .filter(({ fn, method }) => method === memberOf(fn).name && !productsOf(fn, project).includes(type));
    return recursions.flatMap((recursion) => compositeOf(type, recursion, project) ?? []);
  });
}

function compositeOf(
  type: Type,
  { fn, collection, method = '' }: Broadcast,
  project: Project,
): Candidate | undefined {
  const adder = type.code.find((other) => parameterAdded(other, collection) !== undefined);
  const annotation =
    elementType(stateType(fn, collection)) ?? adder?.parameters[parameterAdded(adder, collection) ?? 0]?.type;
  const element = project.typeNamed(type.file, annotation);
  const written = `${stateType(fn, collection) ?? ''} ${annotation ?? ''}`
    .replace(/\b(any|Array|Set)\b/g, '')
    .match(/[\w$]+/g);
  const ownNames = [type, ...project.ancestors(type)].flatMap((kind) => [kind.name, ...kind.implements]);
  if (
    element ? !isKindOf(type, element, project) : written?.some((name) => ownNames.includes(name)) === false
  )
    return undefined;

  const { contract, members } = familyOf(type, method, project);
  const leaves = members.filter((member) => !isKindOf(member, type, project));
  const isFilled =
    adder !== undefined ||
    type.code.some(
      (other) =>
        other.kind === 'constructor' &&
        other.assignments.some(({ path, value }) => path === collection && value.kind === 'ref'),
    );
  const refusing =
    adder &&
    leaves
      .map((leaf) => findMember(leaf, adder.name, project))
      .find((inherited) => inherited && isPlaceholder(inherited));
  const inspector = type.code.find((other) =>
    other.tests.some((path) => leaves.some(({ name }) => name === display(path))),
  );
  const leak = publicMethods(type).find(
    (other) =>
      other.returns.some(({ value }) => value.path === collection) &&
      !other.copies.some((path) => isWithin(path, collection)),
  );
  return {
    form: 'tree',
    subject: type,
    signals: {
      'passes-operation-down': true,
      'children-are-its-kind':
        element !== undefined ||
        contract !== undefined ||
        leaves.length > 0 ||
        /child/i.test(lastName(collection)),
      'takes-children': isFilled,
    },
    typed: element !== undefined,
    roles: [
      role('composite', type),
      ...roles(
        'component',
        [contract].filter((other) => other !== type),
      ),
      ...roles('leaf', leaves),
    ],
    operations: [memberOf(fn), ...(adder ? [adder] : [])],
    flaws: [
      ...flawAt('tells-leaves-apart', inspector),
      ...flawAt('leaves-accept-children', refusing),
      ...flawAt('exposes-children', leak, ownField(collection)),
      ...flawAt(
        'no-way-to-remove',
        adder?.kind === 'method' && !type.code.some((other) => removesFrom(other, collection)) && adder,
      ),
    ],
  };
}
