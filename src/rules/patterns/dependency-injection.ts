import type { Project } from '../../facts/project.ts';
import { constructorOf, type SourceFile, type Type } from '../../facts/source-file.ts';
import { flawAt, flawOn, role, roles, type Candidate } from './candidate.ts';
import { delegatesOf, isInjected } from './delegates.ts';
import { actorsIn } from './family.ts';
import { isConcrete, isSettings } from './structure.ts';

const MAX_DEPENDENCIES = 7;

export function findInjections(file: SourceFile, project: Project): Candidate[] {
  // What a framework's container fills is that framework's native form.
  return actorsIn(file).flatMap((type) => (type.decorators ? [] : (injectionInto(type, project) ?? [])));
}

function injectionInto(type: Type, project: Project): Candidate | undefined {
  const delegates = delegatesOf(type, project).filter(({ methods }) => methods.length > 0);
  // Where types are written, only one with operations of its own is a service; the rest is data or the platform's.
  const injected = delegates.filter(
    (delegate) =>
      isInjected(delegate) &&
      (delegate.declared ? !isSettings(delegate.declared) : delegate.annotation === undefined),
  );
  if (injected.length === 0) return undefined;
  const abstractions = injected.filter(({ declared }) => declared && !isConcrete(declared));
  const made = delegates.flatMap(({ creations }) => creations).find(({ type: created }) => created);
  const constructor = constructorOf(type);
  return {
    form: 'constructor',
    subject: type,
    signals: {
      'receives-collaborators': true,
      'several-or-abstract': injected.length > 1 || abstractions.length > 0,
    },
    typed: abstractions.length > 0,
    roles: [
      role('client', type),
      ...roles(
        'service',
        injected.map(({ declared }) => declared),
      ),
    ],
    operations: [],
    flaws: [
      ...flawOn('makes-some-itself', made?.fn?.file === type.file && made.site, made?.type?.name),
      ...flawAt(
        'depends-on-concrete-classes',
        abstractions.length === 0 && injected.some(({ declared }) => declared) && (constructor ?? type),
      ),
      ...flawAt('too-many-dependencies', injected.length > MAX_DEPENDENCIES && (constructor ?? type)),
    ],
  };
}
