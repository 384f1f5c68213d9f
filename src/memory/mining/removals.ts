import { CAUSE, COMPLAINT, RENAMING, TEMPORARY, UNUSED, VERSION_CHANGE } from './cues.ts';
import type { Departure } from './departures.ts';
import { adopts, complainsOf, leaves, mentions, replacementIn } from './mentions.ts';
import { readMessage, type Message } from './message.ts';
import { belongsTo, familiesOf, isRenaming } from './package-names.ts';
import type { Observation } from './proposal.ts';

// A body this short is all about the title. A longer one lists other work as well.
const SHORT_BODY = 4;
const EXPLANATION = /^(?!also\b)(\S+ ){4}/i;

/** The statement that shows a package to have been given up on purpose. */
function evidenceFor(
  name: string,
  { title, body }: Message,
  { removed, added }: Departure,
): string | undefined {
  const statements = [title, ...body];
  const isSoleLoss = (): boolean => familiesOf(removed).length === 1 && !VERSION_CHANGE.test(title);
  return (
    statements.find((statement) => leaves(statement, name)) ??
    statements.find((statement) => complainsOf(statement, name)) ??
    (isSoleLoss() && added.some((successor) => adopts(title, successor)) ? title : undefined)
  );
}

function isHousekeeping(evidence: string, context: readonly string[]): boolean {
  const says = (cue: RegExp): boolean => context.some((statement) => cue.test(statement));
  return (
    RENAMING.test(evidence) ||
    TEMPORARY.test(evidence) ||
    (says(UNUSED) && replacementIn(evidence) === undefined)
  );
}

function observe(
  name: string,
  departure: Departure,
  isInUse: (name: string) => boolean,
): Observation | undefined {
  const { commit, added, gone } = departure;
  const message = readMessage(commit);
  const evidence = evidenceFor(name, message, departure);
  if (evidence === undefined) return undefined;
  const { title, body } = message;
  const isTitled = evidence === title;
  const context = [title, ...body].filter(
    (statement, index) =>
      statement === evidence || (isTitled && index <= SHORT_BODY) || mentions(statement, name),
  );
  if (isHousekeeping(evidence, context)) return undefined;

  const successor =
    added.find((other) => mentions(evidence, other)) ??
    added.find((other) => body.length <= SHORT_BODY && mentions(title, other));
  const replacement = successor ?? context.map(replacementIn).find(Boolean);
  if (replacement !== undefined && isRenaming(name, replacement)) return undefined;
  const reason =
    context.find((statement) => COMPLAINT.test(statement)) ??
    context.find((statement) => CAUSE.test(statement));
  const explains = (statement: string): boolean => statement !== evidence && EXPLANATION.test(statement);
  return {
    commits: [commit],
    kind: 'rejection',
    event: replacement === undefined ? 'Removed' : 'Replaced',
    quotes: [evidence, reason ?? context.find(explains) ?? evidence],
    approach: name,
    // A successor that has itself been dropped since is no advice.
    instead: successor === undefined || isInUse(successor) ? replacement : undefined,
    packages: [name, ...gone.filter((other) => other !== name && belongsTo(other, name))],
    support: [isTitled, replacement, reason].filter(Boolean).length,
  };
}

/** One for each package that a commit gave up on purpose, with the plug-ins that left with it. */
export function removalsIn(departure: Departure, isInUse: (name: string) => boolean): Observation[] {
  return familiesOf(departure.gone).flatMap((family) =>
    family.flatMap((name) => observe(name, departure, isInUse) ?? []).slice(0, 1),
  );
}
