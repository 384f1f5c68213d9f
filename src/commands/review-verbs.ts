import { paragraph } from '../report/document.ts';
import { knownPatterns } from '../review/config.ts';
import { signatures } from '../rules/signatures.ts';
import { InputError } from '../source/problem.ts';
import { nearest, sentence } from '../source/wording.ts';
import { saveDismissal, saveWaiver } from '../store/allowances.ts';
import { saveObservation } from '../store/observations.ts';
import { savePause } from '../store/pauses.ts';
import { firstWord, reasonIn } from './arguments.ts';
import { liveDecision } from './stored-decisions.ts';
import { pullOf, type CommandContext, type Outcome, type Verb } from './verb.ts';

export const review: Verb = {
  name: 'review',
  usage: '',
  summary: 'Review this pull request again now',
  access: 'author',
  run(_text, context) {
    pullOf(context, 'review');
    return Promise.resolve({
      blocks: [
        paragraph('Reviewing again. The result will be in the `Patterns` check; nothing is said twice.'),
      ],
      recheck: 'afresh',
    });
  },
};

export const dismiss: Verb = {
  name: 'dismiss',
  usage: '[reason]',
  summary:
    "In a comment's thread, wave that advice away. Elsewhere, name a rule first, to dismiss it for this pull request",
  access: 'write',
  async run(text, context) {
    const pull = pullOf(context, 'dismiss');
    const rules = [...signatures().smells.keys(), ...knownPatterns(await context.config()).keys()];
    const finding = await context.finding();
    const [first, rest] = firstWord(text);
    const { rule, prints } = finding ?? { rule: first.toLowerCase().replace(/[:,.]$/, ''), prints: [] };
    // A decision's comment has a fingerprint and no aliases, whatever its key is called.
    if (!rules.includes(rule) || prints.length === 1) {
      const decision = (await context.decisions()).find(
        ({ key }) => key.toLowerCase() === rule.toLowerCase(),
      );
      throw new InputError(
        decision
          ? `A decision cannot be dismissed. To let this pull request through: \`/patterns waive ${decision.key} <reason>\`.`
          : `Reply in the thread of the comment to dismiss, or name a rule: \`/patterns dismiss ${nearest(rule || 'long', rules) ?? ''} <reason>\`.`,
      );
    }
    const reason = reasonIn(finding ? text : rest);
    return {
      blocks: [
        paragraph([
          { strong: 'Dismissed' },
          finding ? ' this ' : ' every ',
          { code: rule },
          ' finding for this pull request',
          reason ? `: ${sentence(reason)}` : '.',
        ]),
      ],
      async write(scope) {
        await saveDismissal(scope, pull, { rule, prints, reason, by: context.actor });
        await saveObservation(scope, { subject: rule, kind: 'dismissal', pull, actor: context.actor });
      },
      recheck: 'this',
    };
  },
};

function setPaused(context: CommandContext, paused: boolean, reply: string): Promise<Outcome> {
  const pull = pullOf(context, paused ? 'pause' : 'resume');
  return Promise.resolve({
    blocks: [paragraph([{ strong: paused ? 'Paused.' : 'Resumed.' }, ' ', reply])],
    write: (scope) => savePause(scope, pull, { paused, at: context.at }),
    recheck: paused ? undefined : 'this',
  });
}

export const pause: Verb = {
  name: 'pause',
  usage: '',
  summary: 'Stop commenting on this pull request. The check still runs',
  access: 'write',
  run: (_text, context) =>
    setPaused(
      context,
      true,
      'No new comments here until `/patterns resume`. The check still runs, and decisions still apply.',
    ),
};

export const resume: Verb = {
  name: 'resume',
  usage: '',
  summary: 'Comment on this pull request again',
  access: 'write',
  run: (_text, context) => setPaused(context, false, 'Findings get comments again.'),
};

export const waive: Verb = {
  name: 'waive',
  usage: '<key> <reason>',
  summary: 'Let this pull request through despite a decision',
  access: 'write',
  async run(text, context) {
    const pull = pullOf(context, 'waive');
    const [typed, rest] = firstWord(text);
    const { key } = await liveDecision(typed, context);
    const reason = reasonIn(rest);
    if (!reason)
      throw new InputError(`Say why, for those who read this later: \`/patterns waive ${key} <reason>\`.`);
    return {
      blocks: [
        paragraph(
          [{ strong: 'Waived' }, ' ', { code: key }, ' for this pull request: ', sentence(reason)],
          'The decision still holds everywhere else.',
        ),
      ],
      async write(scope) {
        await saveWaiver(scope, pull, { key, reason, by: context.actor });
        await saveObservation(scope, { subject: key, kind: 'waiver', pull, actor: context.actor });
      },
      recheck: 'this',
    };
  },
};
