import { factsAskedBy, isLive, revisitStatus } from '../memory/decision.ts';
import { readQuantity } from '../memory/quantities.ts';
import { isVersion } from '../memory/revisit/comparison.ts';
import { factName, TEAM } from '../memory/team-facts.ts';
import { revisitLine } from '../report/decisions.ts';
import { paragraph } from '../report/document.ts';
import { InputError } from '../source/problem.ts';
import { nearest } from '../source/wording.ts';
import { saveFact } from '../store/team-facts.ts';
import { firstWord, unquote } from './arguments.ts';
import type { Verb } from './verb.ts';

const MAX_LENGTH = 200;

function isMeasure(text: string): boolean {
  return readQuantity(text) !== undefined || isVersion(text);
}

/** `team 12`, `concurrent users = 12,000` or `plan enterprise`. A name of several words ends where a number starts. */
export function parseFact(text: string): { name: string; value: string } {
  const spaced = text.replace(/\s*=\s*|:\s+|:(?=\d)|\s+is\s+/, ' ').trim();
  const words = spaced.split(/\s+/);
  const start = /^["“'‘`]/.test(spaced)
    ? -1
    : words.findIndex((word, index) => index > 0 && /^[$€£v-]?\d/.test(unquote(word)));
  const [written, rest] =
    start > 0 ? [words.slice(0, start).join(' '), words.slice(start).join(' ')] : firstWord(spaced);
  return checkFact(factName(written), unquote(rest).replace(/(?<=\w)\.$/, ''));
}

export function checkFact(name: string, value: string): { name: string; value: string } {
  if (!name || !value) throw new InputError('Give a name and a value, as in `/patterns fact team 12`.');
  if (name.length > MAX_LENGTH || value.length > MAX_LENGTH)
    throw new InputError(`A fact's name and value are ${MAX_LENGTH} characters at most.`);
  if ((name === TEAM || /^\d/.test(value)) && !isMeasure(value)) {
    throw new InputError(
      `\`${value}\` is not a number or a version. Write numbers as \`12000\`, \`12,000\`, \`12k\` or \`0.3s\`.`,
    );
  }
  return { name, value };
}

export const fact: Verb = {
  name: 'fact',
  usage: '<name> <value>',
  summary: 'Report something that a `revisit_when` asks about',
  access: 'write',
  async run(text, context) {
    const { name, value } = parseFact(text);
    const live = (await context.decisions()).filter(isLive);
    const askers = live.filter((decision) => factsAskedBy(decision).includes(name));
    const facts = new Map(await context.facts(askers)).set(name, {
      value,
      source: 'reported',
      date: context.today,
    });
    const items = askers.map((decision) => {
      const status = revisitStatus(decision, facts, context.today);
      const effect =
        status?.result !== 'met' || decision.enforce !== 'block'
          ? ''
          : decision.kind === 'constraint'
            ? ' still blocks, as constraints do'
            : ' no longer blocks';
      return { line: [{ code: decision.key }, `${effect}: `, revisitLine(decision, status) ?? []].flat() };
    });
    const guess = nearest(
      name,
      live.flatMap(factsAskedBy).filter((asked) => !asked.startsWith('package:')),
    );
    return {
      blocks: [
        paragraph([{ strong: 'Recorded:' }, ' ', { code: name }, ' is ', { code: value }, '.']),
        items.length > 0
          ? { list: items }
          : paragraph(
              `No decision's \`revisit_when\` asks about it.${guess ? ` Did you mean \`${guess}\`?` : ''}`,
            ),
      ],
      write: (scope) =>
        saveFact(scope, { name, source: 'reported', value, origin: context.actor, at: context.at }),
      recheck: askers.length > 0 ? 'all' : undefined,
    };
  },
};
