import { display, lastName } from '../../facts/paths.ts';
import type { Project } from '../../facts/project.ts';
import { isClass, memberNamed, publicMethods, type SourceFile, type Type } from '../../facts/source-file.ts';
import { lineSpan } from '../../source/lines.ts';
import { unique } from '../../source/lists.ts';
import { flawAt, flawOn, role, roles, type Candidate } from './candidate.ts';
import { delegatesOf, isInjected, isSettable } from './delegates.ts';
import { actorsIn, memberOf } from './family.ts';
import { isConcrete, sharedAncestor, typeOfValue } from './structure.ts';
import { dropsResult, isDeferred, isWithheld, wrapped, wrappingOf, type Wrapping } from './wrapping.ts';

export function findProxies(file: SourceFile, project: Project): Candidate[] {
  const held = actorsIn(file).flatMap((type) => {
    const wrappings = delegatesOf(type, project).flatMap((delegate) => wrappingOf(delegate, project) ?? []);
    return wrappings.length > 0
      ? wrappings.map((wrapping) => standIn(wrapping, project))
      : (madePerCall(type, project) ?? []);
  });
  return [...held, ...trapProxies(file, project)];
}

function standIn(wrapping: Wrapping, project: Project): Candidate {
  const { delegate, forwards, contract } = wrapping;
  const { holder, declared, creations } = delegate;
  const isSpecific =
    creations.length > 0 ||
    (contract !== undefined &&
      declared !== undefined &&
      isClass(declared) &&
      isConcrete(declared) &&
      declared !== contract);
  const mayBeAbsent = delegate.isOptional && creations.length === 0;
  const controls = (forwards.some(isWithheld) && !mayBeAbsent) || isDeferred(delegate);
  const remade = creations.find(
    ({ fn, site }) => fn?.kind === 'method' && !site?.conditional && forwards.some((use) => use.fn === fn),
  );
  const leak = publicMethods(holder).find((fn) =>
    fn.returns.some(({ value }) => value.path === delegate.path),
  );
  const dropped = dropsResult(wrapping, project);
  return {
    form: 'stand-in',
    subject: holder,
    signals: {
      'wraps-own-kind': true,
      'controls-access': controls,
      'one-real-subject':
        isSpecific ||
        (isInjected(delegate) && !isSettable(delegate) && project.descendants(holder).length === 0),
      'owns-the-subject': isSpecific,
    },
    typed: contract !== undefined && controls,
    roles: [
      role('proxy', holder),
      ...roles('subject', [contract]),
      ...roles(
        'real-subject',
        wrapped(wrapping, project).filter((type) => type !== contract),
      ),
    ],
    operations: unique(forwards.map(({ fn }) => memberOf(fn))),
    flaws: [
      ...flawOn('remakes-subject', remade?.site, remade?.fn?.symbol),
      ...flawAt('hands-out-subject', leak),
      ...flawOn('drops-result', dropped?.call, dropped?.fn.symbol),
      ...flawAt(
        'no-shared-contract',
        !contract && holder.implements.length + holder.extends.length === 0 && holder,
      ),
    ],
  };
}

/** A stand-in that keeps nothing: it makes the real thing inside the operation, once its check has passed. */
function madePerCall(type: Type, project: Project): Candidate | undefined {
  for (const fn of publicMethods(type)) {
    const call = fn.calls.find(({ path }) => path.endsWith(`().${fn.name}`));
    const real = call && project.declarationAt(fn.file, call.path.replace(/\(\)\.[^.]+$/, ''))?.type;
    if (!real || real === type || !memberNamed(real, fn.name)) continue;
    return {
      form: 'stand-in',
      subject: type,
      signals: {
        'wraps-own-kind': true,
        'controls-access': isWithheld({ fn, call }),
        'one-real-subject': false,
        'owns-the-subject': true,
      },
      typed: sharedAncestor([type, real], project) !== undefined,
      roles: [role('proxy', type), role('real-subject', real)],
      operations: [fn],
      flaws: flawOn('remakes-subject', call, fn.symbol),
    };
  }
  return undefined;
}

/** The language's own `new Proxy(target, traps)`. */
function trapProxies(file: SourceFile, project: Project): Candidate[] {
  return file.functions.flatMap((fn) =>
    fn.creations.flatMap(({ path, args: [, handler], line }): Candidate[] => {
      const traps = path === 'Proxy' && handler ? typeOfValue(fn, handler, project) : undefined;
      if (!traps) return [];
      const holder = fn.assignments.find(({ value, line: at }) => value.path === 'Proxy' && at <= line);
      const setter = memberNamed(traps, 'set');
      const isLoose = fn.kind === 'module';
      return [
        {
          form: 'traps',
          subject: isLoose ? traps : fn,
          symbol: isLoose ? lastName(display(holder?.path ?? 'Proxy')) : undefined,
          span: isLoose && traps.span.end < line ? lineSpan(line) : undefined,
          signals: { 'proxy-object': true, intercepts: traps.members.length > 0 },
          typed: false,
          roles: [],
          operations: traps.members,
          flaws: flawAt('set-trap-returns-nothing', setter?.returns.length === 0 && setter),
        },
      ];
    }),
  );
}
