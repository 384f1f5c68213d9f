import { hasMatcher, KINDS, type Decision, type Matcher } from './decision.ts';
import { matcherFor } from './matcher-for.ts';

const KINDS_OF_SIGNALS = {
  event: 'note',
  claim: 'constraint',
  pattern: 'failure',
  preference: 'convention',
  competence: 'note',
  state: 'note',
} as const;

/** A kind's own name will do as well. */
export const SIGNAL_TYPES = [...Object.keys(KINDS_OF_SIGNALS), ...KINDS];

const VERDICT = String.raw`rejected|reject|decided against|decided not to (?:use|adopt)|ruled out|abandoned|dropped|turned down|(?:will not|won't|do not|don't|never|must not) use|avoid|banned`;
const BEFORE_NAME = new RegExp(
  String.raw`(?<!\b(?:not|never|was|were|is|are) )(?:\b(?:${VERDICT})|^no)\b:? (?!because|by|in |due|for|as |since)(.+)`,
  'i',
);
const AFTER_NAME = new RegExp(
  String.raw`^(.+?):? (?:(?:was|were|is|are|has been|have been) )?(?:rejected|ruled out|abandoned|turned down|banned)\b`,
  'i',
);
const REST =
  / (?:because|since|due to|in favou?r of|instead|as|after|on \d|in \d|for now)\b.*|[.;:(—](?: .*|$)|, (?=too|it|we|they|us).*| [-–(].*/i;
// "Connections were rejected" and "dropped packets" are things that happened, and no verdict.
const DECIDED =
  /^(?:(?:we|i|the team|team) (?:have |has )?)?(?:rejected|decided (?:against|not)|ruled out|abandoned|turned down|will not use|won't use)\b|\b(?:we|team) (?:have |has )?(?:rejected|decided (?:against|not)|ruled out|abandoned|dropped|turned down)\b|^\S+(?: \S+)? (?:was |is |has been )?(?:rejected|ruled out)\b/i;
const KEY_VERDICT = /^(?:no|reject(?:ed|ion)?)[-_.](.+)$|^(.+)[-_.]reject(?:ed|ion)$/i;

export interface AgentEntry {
  key: string;
  signalType: string;
  value: string;
  gloss?: string;
  meta: Record<string, unknown>;
}

export function kindOf({ key, signalType, value, gloss = '', meta }: AgentEntry): Decision['kind'] {
  const type = signalType.toLowerCase();
  const isRejection =
    KEY_VERDICT.test(key) ||
    [value, gloss].some(
      (text) => DECIDED.test(text) && !/\b(not|never) (been )?(rejected|ruled out)/i.test(text),
    ) ||
    [meta.status, meta.outcome, meta.decision].some(
      (said) => typeof said === 'string' && /^rejected$/i.test(said),
    );
  if (type === 'event' && isRejection) return 'rejection';
  return KINDS.find((kind) => kind === type) ?? KINDS_OF_SIGNALS[type as keyof typeof KINDS_OF_SIGNALS];
}

/** What a rejection, or a constraint that is worded as a ban, rules out. The matcher is empty unless that is a name. */
export function subjectOf(entry: AgentEntry): { approach?: string; match: Matcher } {
  const { key, value, gloss = '' } = entry;
  const kind = kindOf(entry);
  if (kind !== 'rejection' && kind !== 'constraint') return { match: {} };
  const said = [value, gloss].map((text) => text.replace(/\s+/g, ' '));
  const worded = said.flatMap(
    (text) => (BEFORE_NAME.exec(text) ?? AFTER_NAME.exec(text))?.[1]?.replace(REST, '') ?? [],
  );
  const keyed = KEY_VERDICT.exec(key)?.slice(1).join('');
  // `left-pad` is a package if the text spells it so. Otherwise the hyphens stand for spaces.
  const fromKey = keyed && (said.join(' ').includes(keyed) ? keyed : keyed.replace(/[-_]/g, ' '));
  const isBareName = gloss !== '' && !/^(rejected|true|false|no|yes)$/i.test(value);
  const names = kind === 'rejection' ? [...worded, fromKey, isBareName && value] : worded;
  const candidates = names.flatMap((approach) =>
    approach && approach.length <= 200 ? [{ approach, match: matcherFor(approach) }] : [],
  );
  return (
    candidates.find(({ match }) => hasMatcher(match)) ??
    (kind === 'rejection' ? candidates[0] : undefined) ?? { match: {} }
  );
}
