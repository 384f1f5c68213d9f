import { modeSignature } from '../rules/mode-signature.ts';
import { once } from '../source/lists.ts';
import { bare, type Sentence } from '../source/prose.ts';
import { patternNamedBy } from './approach.ts';
import { hasMatcher, type Decision, type Matcher } from './decision.ts';
import { approachesIn } from './dictionary.ts';
import { hasPhrase } from './phrasing.ts';
import { proposedIn, type Proposed } from './proposing.ts';
import { termsIn } from './relevance.ts';

/** A text asks for something that a decision rules out. */
export interface Conflict {
  decision: Decision;
  /** The words that ask for it. */
  words: string;
}

function rulesOut({ kind, match }: Decision): boolean {
  return kind === 'rejection' || (kind === 'constraint' && hasMatcher(match));
}

/** The caller chooses the decisions, and so whether proposals count. */
export function findConflicts(
  sentences: readonly Sentence[],
  decisions: readonly Decision[],
  read = proposedIn,
): Conflict[] {
  const asked = sentences.flatMap(read).map((proposed) => ({ proposed, isRuledOutBy: testFor(proposed) }));
  if (asked.length === 0) return [];
  return decisions.filter(rulesOut).flatMap((decision) => {
    const found = asked.find(({ isRuledOutBy }) => isRuledOutBy(decision));
    return found ? [{ decision, words: found.proposed.name.join(' ').replaceAll('`', '') }] : [];
  });
}

/** The packages that some words can stand for. An everyday word needs backticks, or a word such as "library" after it. */
function packagesIn(name: Sentence): string[] {
  const { product_nouns: nouns, everyday_packages: everyday } = modeSignature().proposing;
  return name.flatMap((word, at) => {
    const isMarked = word.startsWith('`') || hasPhrase(name.slice(at + 1, at + 2), nouns);
    const isHead = at === name.length - 1 && !/^(an?|the|this|some|each)$/i.test(name[0] ?? '');
    const isName = isMarked || /[@/.\d-]/.test(word) || (isHead && !everyday.includes(bare(word)));
    return isName ? [bare(word), bare(word).replace(/\.js$/, '')] : [];
  });
}

function isCovered(name: string, globs: readonly string[]): boolean {
  return globs.some((glob) => {
    const written = glob.toLowerCase();
    const star = written.indexOf('*');
    return star < 0
      ? written === name
      : star > 0 && (name.startsWith(written.slice(0, star)) || written === `@${name}/*`);
  });
}

/** Rejecting `typeorm` does not reject every ORM, so all of an approach's packages must be covered. */
function coversAll(match: Matcher, approach: Matcher): boolean {
  const keys = (['packages', 'patterns', 'smells', 'code', 'text', 'files'] as const).filter(
    (key) => approach[key],
  );
  const [main] = keys;
  return main !== undefined && approach[main]?.every((entry) => match[main]?.includes(entry)) === true;
}

function testFor({ name, rest }: Proposed): (decision: Decision) => boolean {
  const written = name.join(' ').replaceAll('`', '');
  const mentioned = approachesIn(written);
  const packages = [...packagesIn(name), ...mentioned.map((mention) => mention.written.toLowerCase())];
  const pattern = name
    .flatMap((_, at) => patternNamedBy(name.slice(at).join(' ')) ?? [])
    .find(
      (id) =>
        /patterns?$/i.test(written) ||
        modeSignature().retrospective.plain_names.includes(id.replaceAll('-', ' ')),
    );
  const [named, said] = [once(() => termsIn(written)), once(() => termsIn(rest.join(' ')))];
  return ({ match, approach, key }) => {
    if (hasMatcher(match))
      return (
        packages.some((candidate) => isCovered(candidate, match.packages ?? [])) ||
        (pattern !== undefined && match.patterns?.includes(pattern) === true) ||
        mentioned.some((mention) => coversAll(match, mention.approach.match))
      );
    // With no matcher, all of its own words have to be there, and one of them in the name.
    const subject = termsIn(approach ?? key.replace(/^(no|reject(ed)?)[-_]/i, ''));
    return subject.some((term) => named().includes(term)) && subject.every((term) => said().includes(term));
  };
}
