import { homeOf, isWithin, lastName, pathsIn, receiverOf, results } from '../../facts/paths.ts';
import { memberNamed, methodsOf, type Fn, type SourceFile, type Type } from '../../facts/source-file.ts';
import type { Path } from '../../facts/types.ts';
import { flawAt, role, type Candidate } from './candidate.ts';
import { actorsIn, memberOf } from './family.ts';

const MAX_METHODS = 8;

export function findIterators(file: SourceFile): Candidate[] {
  const found = actorsIn(file).flatMap((type) => iterable(type) ?? cursor(type) ?? []);
  // The object that an iterable's own method returns is part of that iterable.
  return found.filter(
    ({ subject }) =>
      !found.some(
        (other) => other.subject !== subject && other.subject === file.functions[subject.parent ?? 0]?.type,
      ),
  );
}

/** The state that a function moves on from its own last value: `i++`, or `node = node.next`. */
function advanced(fn: Fn): Path[] {
  const steps = fn.assignments.filter(
    ({ path, value }) =>
      homeOf(path) !== fn.index &&
      !path.includes('[') &&
      value.kind !== 'call' &&
      pathsIn(value).some((source) => isWithin(source, path)),
  );
  return steps.map(({ path }) => path);
}

function iterable(type: Type): Candidate | undefined {
  const isProtocol = ({ name }: { name: string }): boolean => /^\[Symbol\.(asyncI|i)terator]$/.test(name);
  const revealed = lastName(type.fields.find(isProtocol)?.value?.path ?? '');
  const method = type.members.find((member) => isProtocol(member) || member.name === revealed);
  if (!method) return undefined;
  const stepper = type.file.functions.find(
    (fn) => fn.name === 'next' && (fn.type === type || fn.holder === method),
  );
  const isOwnCursor = method.returns.some(({ value }) => value.path === 'this');
  return {
    form: 'protocol',
    subject: type,
    signals: {
      'is-iterable': true,
      'yields-elements': method.generator === true || method.returns.length > 0,
    },
    typed: false,
    roles: [role('aggregate', type)],
    operations: [method, ...(stepper?.type === type ? [stepper] : [])],
    flaws: [
      ...flawAt('one-cursor-for-all', isOwnCursor && methodsOf(type).length > 2 && method),
      ...flawAt('consumes-the-collection', stepper && consumes(stepper) && stepper),
    ],
  };
}

function consumes(fn: Fn): boolean {
  return fn.calls.some(
    ({ path }) => /^(shift|pop|splice)$/.test(lastName(path)) && homeOf(path) !== fn.index,
  );
}

function cursor(type: Type): Candidate | undefined {
  const methods = type.members.filter(({ kind }) => kind === 'method' || kind === 'getter');
  const stepper = methods.find((fn) => fn.parameters.length === 0 && advanced(fn).length > 0);
  const position = stepper && advanced(stepper)[0];
  if (!stepper || position === undefined || methods.length > MAX_METHODS || type.decorators) return undefined;

  const followsLinks = stepper.assignments.some(
    ({ path, value }) => path === position && value.kind === 'ref',
  );
  const looksAt = (fn: Fn): boolean =>
    [...fn.reads, ...advanced(fn)].some((path) => isWithin(path, position));
  const picks = (fn: Fn): Path | undefined =>
    results(fn)
      .flatMap(pathsIn)
      .find(
        (path) =>
          /\[](\.|$)/.test(path) ||
          path.startsWith(`${position}.`) ||
          (path === position && followsLinks) ||
          fn.calls.some(
            (call) =>
              call.path === path &&
              call.args.some((value) => pathsIn(value).includes(position)) &&
              /@|^this\..*\./.test(path),
          ),
      );
  const picker = methods.find((fn) => looksAt(fn) && picks(fn));
  const source = picker && (picks(picker)?.replace(/\[.*/, '') ?? '');
  const asks = methods.find(
    (fn) =>
      fn !== stepper &&
      fn.parameters.length === 0 &&
      looksAt(fn) &&
      fn.assignments.length === 0 &&
      (fn.tests.length > 0 || fn.returns.some(({ value }) => value.kind === 'other')),
  );
  const reportsDone = stepper.name === 'next' && stepper.returns.some(({ value }) => value.kind === 'object');
  const fills = type.code.some(
    (fn) =>
      memberOf(fn).kind !== 'constructor' &&
      (fn.assignments.some(({ path }) => path === `${source ?? ''}[]`) ||
        fn.calls.some(({ path }) => receiverOf(path) === source && /^(push|splice)$/.test(lastName(path)))),
  );
  return {
    form: 'cursor',
    subject: type,
    signals: {
      'advances-a-position': true,
      'returns-the-element': picker !== undefined || reportsDone,
      'knows-the-end': asks !== undefined || reportsDone,
      'only-reads': !fills,
    },
    typed: false,
    roles: [role('iterator', type), role('step', stepper)],
    operations: [stepper, ...(asks ? [asks] : [])],
    flaws: [
      ...flawAt('not-iterable', !memberNamed(type, '[Symbol.iterator]') && !reportsDone && type),
      ...flawAt('runs-past-the-end', stepper.tests.length === 0 && !reportsDone && stepper),
      ...flawAt('consumes-the-collection', consumes(stepper) && stepper),
    ],
  };
}
