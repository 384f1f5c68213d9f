import {
  elementType,
  isWithin,
  lastName,
  mainType,
  ownField,
  parameterPaths,
  receiverOf,
} from '../../facts/paths.ts';
import type { Project } from '../../facts/project.ts';
import {
  constructorOf,
  memberNamed,
  publicMethods,
  type Fn,
  type SourceFile,
  type Type,
} from '../../facts/source-file.ts';
import { unique } from '../../source/lists.ts';
import { flawAt, role, roles, type Candidate } from './candidate.ts';
import { parameterAdded } from './collections.ts';
import { BUILT_IN_METHOD, delegatesOf, isInjected, knownType, type Delegate } from './delegates.ts';
import { actorsIn, actorsNear, familiesIn, versionsOf, type Family } from './family.ts';
import { fieldType, isPlaceholder } from './structure.ts';

const MAX_OPERATIONS = 4;
const MAX_COMPLEXITY = 5;
const UNDO = /^(undo|revert|rollback|unexecute)$/i;

export function findCommandObjects(file: SourceFile, project: Project): Candidate[] {
  const families = familiesIn(file, project).flatMap((family) => commandFamily(family, project) ?? []);
  return families.length > 0 ? families : actorsIn(file).flatMap((type) => history(type) ?? []);
}

/** The collaborators, given at construction, on which a command's operation does its work. */
function receiversOf(type: Type, operation: Fn, project: Project): Delegate[] {
  // One that only copies a value out of its collaborator is an observer, pulling the news.
  if (
    operation.calls.every(({ path, used }) => used ?? ownField(path) === undefined) &&
    operation.assignments.some(({ path }) => ownField(path) !== undefined)
  )
    return [];
  const held = [type, ...project.ancestors(type)].flatMap((holder) => delegatesOf(holder, project));
  return held.filter(
    (delegate) =>
      isInjected(delegate) &&
      delegate.uses.some(
        ({ fn, method }) => fn === operation && method !== undefined && method !== operation.name,
      ),
  );
}

/** Code outside the family that runs the operation on something that it was given or keeps. */
function invokerOf(
  { contract, members }: Family,
  method: string,
  near: Type[],
  project: Project,
): Type | undefined {
  const invokes = (fn: Fn): boolean =>
    fn.calls.some(({ path }) => {
      const receiver = lastName(path) === method ? (receiverOf(path) ?? '') : '';
      const [field, position] = [
        ownField(receiver),
        parameterPaths(fn).findIndex((input) => isWithin(receiver, input)),
      ];
      const annotation =
        field === undefined ? fn.parameters[position]?.type : fn.type && fieldType(fn.type, field);
      const declared = project.typeNamed(fn.file, elementType(annotation) ?? mainType(annotation));
      return (
        (field !== undefined || position >= 0) &&
        (declared ? declared === contract || members.includes(declared) : annotation === undefined)
      );
    });
  return near.find((type) => type.code.some(invokes) && (!contract || !members.includes(type)));
}

function commandFamily(family: Family & { method: string }, project: Project): Candidate | undefined {
  const { contract, method } = family;
  const bound = family.members.filter((member) =>
    versionsOf([member], method, project).some((fn) => receiversOf(member, fn, project).length > 0),
  );
  const subject = contract ?? bound[0];
  if (!subject || bound.length === 0 || UNDO.test(method) || bound.some(({ decorators }) => decorators))
    return undefined;

  const operations = versionsOf(contract ? family.members : bound, method, project);
  const invoker = invokerOf({ contract, members: bound }, method, actorsNear(subject.file, project), project);
  const receivers = unique(
    bound.flatMap((member) =>
      versionsOf([member], method, project).flatMap((fn) => receiversOf(member, fn, project)),
    ),
  );
  const undoes = bound.flatMap(publicMethods).filter(({ name }) => UNDO.test(name));
  // Closures with a callback are everywhere, so they count only when something else is seen to run them.
  if (subject.kind === 'object' && (!invoker || receivers.some(({ declared }) => declared === invoker)))
    return undefined;
  const keys = receivers.map((delegate) => delegate.declared ?? delegate.name);
  return {
    form: 'objects',
    subject,
    signals: {
      'bound-to-a-receiver': true,
      'one-operation': [subject, ...bound].every(
        (type) => publicMethods(type).length <= (undoes.length > 0 ? MAX_OPERATIONS : 2),
      ),
      'needs-no-arguments': operations.every(
        ({ parameters, returns, async }) =>
          parameters.length === 0 && (returns.length === 0 || undoes.length > 0 || async),
      ),
      'run-by-an-invoker': invoker !== undefined && (contract !== undefined || bound.length > 1),
      'several-commands':
        undoes.length > 0 ||
        (bound.length > 1 && (unique(keys).length < keys.length || receivers.length < bound.length)),
    },
    typed: false,
    roles: [
      ...roles('command', [contract]),
      ...roles('concrete-command', contract ? family.members : bound),
      ...roles('invoker', [invoker]),
      ...roles('receiver', unique(receivers.map(knownType))),
    ],
    operations: contract ? publicMethods(contract) : operations.slice(0, 1),
    flaws: [
      ...flawAt(
        'undo-missing',
        undoes.find((fn) => isPlaceholder(fn)) ??
          (undoes.length > 0 && bound.find((type) => !undoes.some(({ name }) => memberNamed(type, name)))),
      ),
      ...flawAt(
        'does-the-work-itself',
        operations.find(({ complexity }) => complexity > MAX_COMPLEXITY),
      ),
      ...flawAt(
        'invoker-makes-commands',
        invoker?.code.find(
          (fn) =>
            fn !== constructorOf(invoker) &&
            fn.creations.some(({ path }) => bound.some(({ name }) => name === lastName(path))),
        ),
      ),
    ],
  };
}

/** An invoker that runs what it is given, keeps it, and later takes it back out to run its opposite. */
function history(type: Type): Candidate | undefined {
  for (const undoer of type.members) {
    const taken = undoer.calls.find(({ path }) => lastName(path) === 'pop');
    const stack = receiverOf(taken?.path ?? '') ?? '';
    const runner =
      taken &&
      type.members.find((fn) =>
        fn.calls.some(({ path }) => receiverOf(path) === parameterPaths(fn)[parameterAdded(fn, stack) ?? -1]),
      );
    const holders = [
      `${stack}.pop()`,
      ...undoer.assignments.filter(({ value }) => value.path === taken?.path).map(({ path }) => path),
    ];
    const reversal = undoer.calls.find(({ path }) => holders.includes(receiverOf(path) ?? ''));
    const run = runner?.calls.find(
      ({ path }) => receiverOf(path) === parameterPaths(runner)[parameterAdded(runner, stack) ?? -1],
    );
    const verbs = [run, reversal].map((call) => lastName(call?.path ?? ''));
    if (
      !runner ||
      !reversal ||
      type.decorators ||
      verbs[0] === verbs[1] ||
      verbs.some((verb) => BUILT_IN_METHOD.test(verb) || /^(is|has|get)[A-Z]/.test(verb))
    )
      continue;
    return {
      form: 'history',
      subject: type,
      signals: { 'runs-and-records': true, 'takes-back': true },
      typed: false,
      roles: [role('invoker', type)],
      operations: [runner, undoer],
      flaws: flawAt('undoes-empty-history', undoer.tests.length === 0 && undoer),
    };
  }
  return undefined;
}
