import { display, lastName } from '../../facts/paths.ts';
import type { Project } from '../../facts/project.ts';
import { memberNamed, type Fn, type SourceFile } from '../../facts/source-file.ts';
import { unique } from '../../source/lists.ts';
import { flawAt, role, roles, type Candidate } from './candidate.ts';
import { delegatesOf, variantTypes, type Delegate } from './delegates.ts';
import { actorsIn, actorsNear, byPlace, lineageCode, memberOf } from './family.ts';
import { sharedAncestor } from './structure.ts';
import { wrappingOf } from './wrapping.ts';

export function findBridges(file: SourceFile, project: Project): Candidate[] {
  return actorsIn(file).flatMap((type) =>
    delegatesOf(type, project).flatMap((delegate) => bridgeOf(delegate, project) ?? []),
  );
}

function bridgeOf(delegate: Delegate, project: Project): Candidate | undefined {
  const { holder, declared, setters, methods, uses } = delegate;
  if (
    setters.length === 0 ||
    methods.length === 0 ||
    holder.decorators ||
    wrappingOf(delegate, project)?.contract
  )
    return undefined;
  // Without a base class, the refinements are types that each keep the same kind of delegate.
  const holdsTheSame = (other: Delegate): boolean =>
    declared
      ? other.declared === declared
      : other.name === delegate.name &&
        !other.declared &&
        other.methods.some((name) => methods.includes(name));
  const siblings = actorsNear(holder.file, project).filter(
    (other) =>
      other !== holder &&
      delegatesOf(other, project).some(holdsTheSame) &&
      (sharedAncestor([holder, other], project) ??
        uses.some(({ fn }) => memberNamed(other, memberOf(fn).name))),
  );
  if (siblings.some((sibling) => byPlace(sibling, holder) < 0)) return undefined;
  const refinements = [...project.descendants(holder), ...siblings];
  const implementors = variantTypes(delegate, project).filter((type) => !refinements.includes(type));
  if (refinements.length === 0 || implementors.length === 0) return undefined;

  const names = implementors.map(({ name }) => name);
  const code = lineageCode(holder, project);
  const buildsOnIt = (fn: Fn): boolean =>
    uses.some(
      (use) =>
        use.fn === fn ||
        fn.calls.some(({ path }) => /^(this|super)\./.test(path) && lastName(path) === use.fn.name),
    );
  return {
    form: 'class',
    subject: holder,
    signals: {
      'holds-an-implementor': true,
      'refined-abstractions':
        siblings.length > 0 ||
        code.some((fn) => fn.type !== holder && fn.kind !== 'constructor' && buildsOnIt(fn)),
      'several-implementors':
        implementors.length > 1 || (declared?.kind === 'interface' && holder.abstract === true),
    },
    typed: false,
    roles: [
      role('abstraction', holder),
      ...roles('refined-abstraction', refinements),
      ...roles('implementor', [declared]),
      ...roles('concrete-implementor', implementors),
    ],
    operations: unique(uses.map(({ fn }) => memberOf(fn))).filter(({ type }) => type === holder),
    flaws: [
      ...flawAt(
        'knows-concrete-implementor',
        code.find((fn) =>
          [...fn.tests, ...fn.creations.map(({ path }) => path)].some((path) =>
            names.includes(display(path)),
          ),
        ),
      ),
      ...flawAt(
        'no-implementor-contract',
        !declared && !sharedAncestor(implementors, project) && holder,
        delegate.name,
      ),
    ],
  };
}
