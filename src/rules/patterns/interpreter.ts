import { ownField, parameterPaths, receiverOf } from '../../facts/paths.ts';
import type { Project } from '../../facts/project.ts';
import type { Fn, SourceFile } from '../../facts/source-file.ts';
import { flawAt, role, roles, type Candidate } from './candidate.ts';
import { delegatesOf, type Delegate } from './delegates.ts';
import { familiesIn, versionsOf, type Family } from './family.ts';

export function findInterpreters(file: SourceFile, project: Project): Candidate[] {
  return familiesIn(file, project).flatMap((family) => grammarOf(family, project) ?? []);
}

/** The collaborators, given to it, on which an operation calls itself. */
function operandsOf(fn: Fn, project: Project): Delegate[] {
  const holders = fn.type ? [fn.type, ...project.ancestors(fn.type)] : [];
  const given = holders
    .flatMap((holder) => delegatesOf(holder, project))
    .filter(({ creations }) => creations.length === 0);
  return given.filter(({ uses }) => uses.some((use) => use.fn === fn && use.method === fn.name));
}

function grammarOf(
  { contract, members, method }: Family & { method: string },
  project: Project,
): Candidate | undefined {
  const versions = versionsOf(members, method, project);
  const subject = contract ?? members[0];
  if (!subject) return undefined;
  const composing = versions.filter((fn) => operandsOf(fn, project).length > 0);
  const combining = composing.filter(
    (fn) => operandsOf(fn, project).length > 1 && fn.returns.length + fn.parameters.length > 0,
  );
  const terminals = versions.filter((fn) => !composing.includes(fn));
  const sharesContext = versions.every(({ parameters }) => parameters.length === 1);
  const consumes = (fn: Fn): boolean =>
    fn.assignments.some(({ path }) => receiverOf(path) === parameterPaths(fn)[0]);
  if (members.length < 2 && (combining.length > 0 || !versions.some(consumes))) return undefined;
  if (combining.length === 0 && !/^interpret/i.test(method)) return undefined;

  const typesOf = (functions: Fn[]): Candidate['roles'] =>
    functions.flatMap(({ type }) =>
      roles(composing.some((fn) => fn.type === type) ? 'nonterminal' : 'terminal', [type]),
    );
  return {
    form: 'grammar',
    subject,
    signals: {
      'one-operation-for-all': true,
      'combines-operands': combining.length > 0,
      'has-terminals': terminals.length > 0,
      'shares-a-context': sharesContext,
    },
    typed: false,
    roles: [
      ...roles('expression', [contract]),
      ...typesOf(versions),
      ...versions.slice(0, 1).map((fn) => role('operation', fn)),
    ],
    operations: contract ? versionsOf([contract], method, project) : versions.slice(0, 1),
    flaws: [
      ...flawAt(
        'evaluation-changes-the-tree',
        versions.find((fn) => fn.assignments.some(({ path }) => ownField(path) !== undefined)),
      ),
      ...flawAt('evaluation-changes-the-context', combining.length > 0 && versions.find(consumes)),
      ...flawAt(
        'one-node-for-all-operators',
        combining.find(({ branchings }) => branchings.length > 0),
      ),
    ],
  };
}
