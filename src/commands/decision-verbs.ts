import { isLive, revisitStatus, type Decision } from '../memory/decision.ts';
import { normalKey } from '../memory/decisions-file.ts';
import { decisionItem } from '../report/decisions.ts';
import { paragraph } from '../report/document.ts';
import { InputError } from '../source/problem.ts';
import { count, sentence, unknownName } from '../source/wording.ts';
import { saveDecisions } from '../store/decisions.ts';
import { saveWaiver } from '../store/allowances.ts';
import { firstWord, reasonIn, unquote } from './arguments.ts';
import { pullOf, type CommandContext, type Verb } from './verb.ts';

async function liveDecision(typed: string, context: CommandContext): Promise<Decision> {
  if (!typed) throw new InputError('Name the decision by its key. `/patterns decisions` lists them.');
  const all = await context.decisions();
  const withKey = (key: string): Decision | undefined =>
    all.find((decision) => normalKey(decision.key) === normalKey(key));
  const found = withKey(typed) ?? withKey(unquote(typed.replace(/[:,.]$/, '')));
  if (!found)
    throw new InputError(
      unknownName(
        'decision',
        typed,
        all.filter(isLive).map(({ key }) => key),
      ),
    );
  if (!isLive(found)) throw new InputError(`\`${found.key}\` is already ${found.status}.`);
  return found;
}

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
      write: (scope) => saveWaiver(scope, pull, { key, reason, by: context.actor }),
      recheck: 'this',
    };
  },
};

export const forget: Verb = {
  name: 'forget',
  usage: '<key>',
  summary: 'Retire a decision. Its history is kept',
  access: 'write',
  async run(text, context) {
    const decision = await liveDecision(firstWord(text)[0], context);
    const { key, source } = decision;
    return {
      blocks: [
        paragraph(
          [{ strong: 'Retired' }, ' ', { code: key }, '. Changes are no longer checked against it.'],
          source.type === 'file' &&
            `Remove it from \`${source.path}\` too: \`patterns review\` reads that file, and an edit to the entry brings it back.`,
        ),
      ],
      write: (scope) =>
        saveDecisions(
          scope,
          [{ entry: { ...decision, status: 'retired' }, action: 'retired' }],
          context.actor,
        ),
      recheck: 'all',
    };
  },
};

export const decisions: Verb = {
  name: 'decisions',
  usage: '[words]',
  summary: 'List the decisions in force, or those that hold these words',
  access: 'author',
  async run(text, context) {
    const words = unquote(text).toLowerCase().split(/\s+/).filter(Boolean);
    const hasWords = ({ key, approach, why, instead, match }: Decision): boolean => {
      const haystack = [key, approach, why, instead, ...(match.packages ?? [])].join(' ').toLowerCase();
      return words.every((word) => haystack.includes(word));
    };
    const found = (await context.decisions()).filter((decision) => isLive(decision) && hasWords(decision));
    const facts = await context.facts(found);
    const title = [
      { strong: count(found.length, 'decision') },
      ...(words.length > 0 ? [' with ', { code: words.join(' ') }] : []),
      '.',
    ];
    return {
      blocks: [
        paragraph(
          title,
          found.length + words.length === 0 &&
            'Record one with `/patterns reject`, or in `.github/decisions.yml`.',
        ),
        {
          list: found.map((decision) =>
            decisionItem(decision, revisitStatus(decision, facts, context.today)),
          ),
        },
      ],
    };
  },
};
