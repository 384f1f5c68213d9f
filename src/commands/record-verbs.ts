import { keyFor } from '../memory/approach.ts';
import {
  defaultEnforcement,
  hasMatcher,
  isLive,
  KINDS,
  STATED_CERTAINTY,
  type Decision,
} from '../memory/decision.ts';
import { checkDecision, isKey, KEY_RULE } from '../memory/decisions-file.ts';
import { approachesIn } from '../memory/dictionary.ts';
import { matcherFor } from '../memory/matcher-for.ts';
import { describeMatcher } from '../report/decisions.ts';
import { paragraph } from '../report/document.ts';
import { InputError } from '../source/problem.ts';
import { clip } from '../source/wording.ts';
import { firstWord } from './arguments.ts';
import { parseStatement } from './statement.ts';
import { checkMayEdit, saving, withKey } from './stored-decisions.ts';
import { describeUsage } from './usage.ts';
import type { CommandContext, Outcome, Verb } from './verb.ts';

const USAGE = '<approach> because <why> [instead <what>] [revisit when <condition>]';
const BAN = /^(no|never|avoid|ban|don't|do not)\b/i;

type Stated = Omit<Decision, 'decided' | 'decided_by' | 'source'>;

/** A rejection names what is ruled out. A constraint does only if it is worded as a ban: "must use Postgres" bans nothing. */
export function readDecision(typedKind: Decision['kind'], text: string): Stated {
  const { subject, fields, scope, match: typed } = parseStatement(text);
  const kind = fields.kind ?? typedKind;
  const isRuling = kind === 'rejection' || kind === 'constraint';
  if (!subject || (isRuling && !fields.why))
    throw new InputError(
      isRuling
        ? `Say what is ${kind === 'rejection' ? 'rejected' : 'required'} and why: \`${USAGE}\`.`
        : 'Say what is to be remembered.',
    );
  const isBan = kind === 'rejection' || (kind === 'constraint' && BAN.test(subject));
  const match = hasMatcher(typed) || !isBan ? typed : { ...matcherFor(subject), ...typed };
  const key =
    fields.key ?? (isBan ? keyFor(subject.replace(BAN, '').trim()) : keyFor(subject).replace(/^no-?/, ''));
  if (!isKey(key) || key === 'no') throw new InputError(`${KEY_RULE} Give one with \`--key\`.`);
  return {
    ...{
      status: 'active',
      enforce: defaultEnforcement(kind, match),
      certainty: STATED_CERTAINTY,
      why: subject,
    },
    ...{ ...fields, key, kind, match, links: [], resources: [] },
    ...(fields.why !== undefined && { approach: subject }),
    ...(scope === 'owner' && { scope }),
  };
}

function hintFor({ approach, kind }: Stated): string | false {
  const [mention] = approachesIn(approach ?? '');
  const example = mention && describeMatcher(mention.approach.match);
  const known = example ? ` \`${mention.written}\` on its own would match ${example}.` : '';
  return (
    kind !== 'note' &&
    `To have it enforced, give the command again with \`--packages\`, \`--files\`, \`--code\` or \`--text\`.${known}`
  );
}

async function record(kind: Decision['kind'], text: string, context: CommandContext): Promise<Outcome> {
  const stated = readDecision(kind, text);
  if (stated.scope && !(await context.caller.isAdmin()))
    throw new InputError('`--scope owner` needs an admin of this repository. Nothing was changed.');
  const earlier = withKey(await context.decisions(), stated.key);
  const isReplacing = earlier?.status === 'active';
  if (isReplacing) await checkMayEdit(earlier, context);
  if (isReplacing && earlier.source.type === 'file')
    throw new InputError(
      `\`${earlier.key}\` is already in \`${earlier.source.path}\`. Change it there, or give this one another \`--key\`.`,
    );
  const kept = earlier && isLive(earlier) ? { links: earlier.links, resources: earlier.resources } : {};
  const entry = checkDecision({
    ...stated,
    ...kept,
    decided: context.today,
    decided_by: context.actor,
    source: { type: 'command', path: context.url },
  });
  const title = `${isReplacing ? 'Replaced the earlier' : 'Recorded the'} ${entry.kind}${entry.kind === 'rejection' ? ' of' : ''}`;
  return saving(
    { entry, action: earlier ? 'changed' : 'recorded' },
    [{ strong: title }, ' ', { code: clip(entry.approach ?? entry.key, 200) }, '.'],
    context,
    paragraph(hasMatcher(entry.match) ? await describeUsage(entry, context) : hintFor(entry)),
  );
}

export const reject: Verb = {
  name: 'reject',
  usage: USAGE,
  summary:
    'Record a rejected approach. `--packages`, `--files`, `--code` and `--text` say what to match, and `--key` names it',
  access: 'write',
  run: (text, context) => record('rejection', text, context),
};

export const constrain: Verb = {
  name: 'constrain',
  usage: '<rule> because <why> [revisit when <condition>]',
  summary: 'Record a constraint, which holds even once its condition is met',
  access: 'write',
  run: (text, context) => record('constraint', text, context),
};

export const remember: Verb = {
  name: 'remember',
  usage: '[kind] <text>',
  summary: 'Record a `failure`, a `convention` or a `note`',
  access: 'write',
  run(text, context) {
    const [word, rest] = firstWord(text);
    const kind = KINDS.find((candidate) => candidate === word.toLowerCase().replace(/:$/, ''));
    return record(kind ?? 'note', kind ? rest : text.replace(/^that\s+/i, ''), context);
  },
};
