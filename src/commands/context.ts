import { isLive } from '../memory/decision.ts';
import { paragraph, section } from '../report/document.ts';
import { withDemotions } from '../review/config.ts';
import { readRecords } from '../review/settings-files.ts';
import { patternCounts, survey } from '../review/survey.ts';
import { groupBy } from '../source/lists.ts';
import { describeProblem, InputError } from '../source/problem.ts';
import { clip, count, nameList } from '../source/wording.ts';
import { listAgentContexts, listTold, saveTold } from '../store/contexts.ts';
import { listRefused } from '../store/observations.ts';
import { countUses } from '../store/uses.ts';
import { firstWord, unquote } from './arguments.ts';
import { choice } from './choice.ts';
import type { CommandContext, Outcome, Verb } from './verb.ts';

const TOPICS = ['architecture', 'constraints', 'testing', 'deployment', 'conventions'];
const MAX_LENGTH = 2000;

async function tell(text: string, scene: CommandContext): Promise<Outcome> {
  if (!(await scene.caller.canWrite()))
    throw new InputError('Telling the context needs write access to this repository. Nothing was changed.');
  const [typed, rest] = firstWord(text.replace(/^test strategy/i, 'testing'));
  const [topic = '', told] = [choice('topic', typed.replace(/:$/, ''), TOPICS), unquote(rest)];
  if (!told || told.length > MAX_LENGTH)
    throw new InputError(
      `Say something about it, in ${MAX_LENGTH} characters at most: \`/patterns context ${topic} <text>\`.`,
    );
  return {
    blocks: [paragraph([{ strong: `Recorded for ${topic}:` }, ' ', told])],
    write: (scope) => saveTold(scope, { topic, text: told, actor: scene.actor }),
  };
}

async function show(scene: CommandContext): Promise<Outcome> {
  const [snapshot, config] = [await scene.defaultBranch(), await scene.config()];
  const surveyed = await survey(snapshot, [...snapshot.files.keys()], config, scene.indexing);
  const { primary, version, secondary } = surveyed.stack;
  const live = (await scene.decisions()).filter(isLive);
  const lines = (texts: string[]) => texts.map((line) => ({ line }));
  return {
    blocks: [
      paragraph([
        { strong: 'Stack:' },
        ` ${[[primary, version].filter(Boolean).join(' '), ...secondary].join(', ')}.`,
      ]),
      ...section(
        'Patterns in use',
        lines(patternCounts(surveyed).map(({ name, amount }) => `${name}: ${amount}`)),
      ),
      ...section(
        'Told',
        lines(
          (await listTold(scene.store)).map(({ topic, text, actor }) => `${topic} (by ${actor}): ${text}`),
        ),
      ),
      ...section(
        'Said by agents, and not confirmed',
        lines(
          (await listAgentContexts(scene.store)).map(
            ({ topic, value }) => `${topic}: ${clip(JSON.stringify(value), 300)}`,
          ),
        ),
      ),
      ...section(
        'Named in pull requests',
        lines((await countUses(scene.store)).map(({ subject, pulls }) => `\`${subject}\`: ${pulls}`)),
      ),
      ...section(
        'Decisions',
        lines(
          [...groupBy(live, ({ kind, status }) => (status === 'proposed' ? 'proposal' : kind))].map(
            ([kind, group]) => `${count(group.length, kind)}: ${nameList(group.map(({ key }) => key))}`,
          ),
        ),
      ),
      ...section(
        'Facts',
        lines(
          [...(await scene.facts(live))].map(
            ([name, { value, source, date }]) => `\`${name}\` is ${value} (${source} ${date})`,
          ),
        ),
      ),
      ...section(
        'Records that were not understood',
        lines((await readRecords(snapshot, config)).problems.map(describeProblem)),
      ),
      paragraph(...withDemotions(config, await listRefused(scene.store)).notices),
    ],
  };
}

export const context: Verb = {
  name: 'context',
  usage: '[topic text]',
  summary: 'Show what is known of this repository or, with write access, add to it',
  access: 'author',
  run: (text, scene) => (text ? tell(text, scene) : show(scene)),
};
