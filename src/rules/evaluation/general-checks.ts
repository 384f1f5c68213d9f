import { display } from '../../facts/paths.ts';
import { publicMethods } from '../../facts/source-file.ts';
import { flawAt, flawOn, isType, type Candidate, type Flaw } from '../patterns/candidate.ts';
import { globalUsesOf } from '../smells/global-uses.ts';

const MAX_OTHER_METHODS = 10;
const MAX_COMPLEXITY = 10;

/** The checks of `signatures/checks.yaml`, which hold for any pattern. */
export function generalFlaws({ subject, operations }: Candidate): Flaw[] {
  const code = (isType(subject) ? subject.code : operations).filter(({ file }) => file === subject.file);
  const others = isType(subject)
    ? publicMethods(subject).filter((method) => !operations.includes(method))
    : [];
  const [global] = code.flatMap(globalUsesOf).filter(({ kind }) => kind !== 'singleton');
  const undocumented = operations.filter(
    (fn) => fn !== subject && !fn.documented && !fn.private && fn.kind !== 'constructor',
  );
  const branchingCost = (fn: (typeof code)[number]): number =>
    fn.branchings.reduce((sum, { arms }) => sum + arms.length, 0);
  return [
    ...flawAt('undocumented', !subject.documented && subject),
    ...undocumented.slice(0, 3).flatMap((fn) => flawAt('undocumented-operation', fn)),
    ...flawOn('reads-globals', global, global && display(global.name)),
    ...flawAt('many-responsibilities', others.length > MAX_OTHER_METHODS && subject, String(others.length)),
    ...flawAt(
      'tangled-operation',
      operations.find((fn) => fn.complexity - branchingCost(fn) > MAX_COMPLEXITY),
    ),
  ];
}
