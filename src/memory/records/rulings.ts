import { nameMatcher } from '../../source/globs.ts';
import { uniqueBy } from '../../source/lists.ts';
import { sentencesOf, type RecordDocument, type Section } from './document.ts';
import {
  nameOf,
  namesHeading,
  namesIn,
  partsOf,
  productsIn,
  rivals,
  type Named,
  type ProductTest,
} from './names.ts';

const DECISION = /\b(decisions?|outcome|resolution|conclusion|we decided|solution)\b(?! drivers)/i;
const OPTIONS = /\b(options|alternatives?|candidates|choices|considered)\b/i;
const FORBIDDEN =
  /\b(not to (add|use)|(do not|don't|never) (add|use)|banned|forbidden|prohibited|disallowed|rejected|avoid)\b/i;
const ASIDE =
  /\b(context|background|problem|drivers|pros|cons|links|references|more information|examples?)\b/i;

const BAN =
  /\b(?:(?:(?:do|must|should|shall|will|may)(?: not| no longer| never)|don't|won't|shouldn't|never|no longer|not to) (?:be )?(?:us(?:e|ing)|add|import|introduce|adopt|install|allow|depend on|rely on)|decided against|(?:stop|avoid)(?: using)?|abandon(?:ing)?|drop(?:ping)?|remov(?:e|ing|al of)|deprecat(?:e|ing|ion of)|ban(?:ning)?|forbid|prohibit|reject|retire|phas(?:e|ing) out|replac(?:e|ing)|(?:mov(?:e|ing)|migrat(?:e|ing)|switch(?:ing)?) (?:away from|from|off(?: of)?)|instead of|rather than|(?<=\b(?:cho(?:o?se|sen)|prefer|picked|use) [^.]{1,40})over|^no(?: new)?) /gi;
const BANNED =
  /^(.{1,120}?) (?:(?:is|are)(?: now)? (?:banned|forbidden|prohibited|deprecated|discouraged|rejected|(?:not|no longer) (?:allowed|permitted|to be used))|(?:must|should|shall|may|will) (?:not|no longer|never) be (?:used|added|imported|introduced)|(?:will|must|should) be (?:removed|replaced|dropped|phased out|avoided))\b/i;
const ADOPTION =
  /\b(?:us(?:e|ing)|adopt(?:ing)?|cho(?:o?se|sen)|select(?:ed)?|prefer|keep|go with|standardi[sz]e on|dependency on|in favou?r of|(?:mov|migrat|switch)\w* [^.]{0,60}?\bto|replac\w+ [^.]{1,60}? (?:with|by)|introduce) /gi;
const NEGATED =
  /(?:\bnot|n't|\bnever|\bno longer|\bstop|\bavoid|\bagainst|\bof|\bthan|\bintention)(?: to| be)? $/i;
const HEDGED =
  /^(?:if|when|should|unless|before|previously)\b|\b(?:might|could|would|may later|whether|in the future|eventually)\b|\?$/i;
const REFUSED_BAN = /(?:\bnot|n't|\bnever|\bwithout|\bno (?:plans?|need))(?: to| yet)? $/i;
const KEPT =
  /\b(?:keep|continue|still|alongside|remains?|stays?|allowed|as well(?! as)|together|on top of|built on|internally|under the hood)\b/i;

export interface Rulings {
  adopted: Named[];
  ruledOut: Named[];
  /** The chosen option, in the record's words. */
  chosen?: string;
  /** The sentence that says best what was decided. */
  gist?: string;
}

function objectsOf(sentence: string, verbs: RegExp, refused: RegExp, isProduct?: ProductTest): Named[] {
  return [...sentence.matchAll(verbs)].flatMap(({ index, 0: verb }) =>
    refused.test(sentence.slice(Math.max(0, index - 20), index))
      ? []
      : namesHeading(sentence.slice(index + verb.length, index + verb.length + 200), isProduct),
  );
}

function bansIn(sentence: string, isProduct?: ProductTest): Named[] {
  if (HEDGED.test(sentence)) return [];
  return [
    ...objectsOf(sentence, BAN, REFUSED_BAN, isProduct),
    ...namesHeading(BANNED.exec(sentence)?.[1] ?? ''),
  ];
}

/** The entries of a list, a table's first column, and the headings below. */
function entriesOf(sections: readonly Section[], isOwn: (heading: string) => boolean): string[] {
  const entries = sections.flatMap(({ heading, lines, trail }) => {
    if (!isOwn(heading)) return isOwn(trail.at(-2) ?? '') ? [heading] : [];
    const rows = lines
      .filter((line) => line.startsWith('|'))
      .slice(2)
      .map((row) => row.split('|')[1] ?? '');
    return [...rows, ...lines.flatMap((line) => /^(?:[-*+] |\d+[.)] |(?=\*\*))(.+)/.exec(line)?.[1] ?? [])];
  });
  return entries.map(
    (entry) =>
      entry
        .replaceAll('**', '')
        .trim()
        .replace(/^(?:(?:option|alternative) \w{1,2}\b|\w[.)])[-:.) –—]*/i, '')
        .split(/: | [-–—] |\. /, 1)[0] ?? '',
  );
}

function optionNamed(option: string, isProduct: ProductTest): Named[] {
  const bare = option.replace(
    /^(?:use|using|adopt|keep(?: using)?|stay (?:with|on)|continue (?:with|using)|switch to|migrate to) /i,
    '',
  );
  return [nameOf(bare, isProduct) ?? []].flat();
}

/** Beside a package that is known, a one-word option is another. Elsewhere it may be a format, a licence or a style. */
function optionsNamed(
  options: readonly string[],
  adopted: readonly Named[],
  isProduct: ProductTest,
): Named[] {
  const isAmongPackages = [...adopted, ...options.flatMap((option) => optionNamed(option, () => false))].some(
    ({ match }) => match.packages,
  );
  const isOption: ProductTest = (name) =>
    !/^(none|nothing|custom|manual|other|both|native|in-house)$/i.test(name) &&
    (isAmongPackages || isProduct(name));
  return options.flatMap((option) => optionNamed(option, isOption));
}

/** What a record adopts and rules out. For a rejected record, its subject is what it rules out. */
export function readRulings(
  { sections, title: topHeading }: RecordDocument,
  title: string,
  isRejected: boolean,
): Rulings {
  const under = (pattern: RegExp, { trail }: Section): boolean =>
    trail.some((heading) => heading !== topHeading && pattern.test(heading));
  const body = sections.filter(
    (section) => !under(OPTIONS, section) && !under(ASIDE, section) && !under(/^status/i, section),
  );
  const decided = body.filter((section) => under(DECISION, section));
  const decision = sentencesOf(decided.length > 0 ? decided : body);
  const prose = sentencesOf(sections).join(' ');
  const isProduct = productsIn(prose);
  const binding = [title, ...sentencesOf(body)];
  const verdict = decision
    .map(
      (sentence) =>
        /\bchosen (?:option|alternative)\W+(?:option \w{1,2}\b\W*)?([^"”,]+)/i.exec(sentence)?.[1],
    )
    .find(Boolean);
  const chosen = verdict?.replace(/ because.*|\.$/, '').trim();
  const adopted = [
    ...[title, ...decision]
      .filter((sentence) => !HEDGED.test(sentence))
      .flatMap((sentence) => objectsOf(sentence, ADOPTION, NEGATED, isProduct)),
    ...(chosen === undefined ? [] : [...namesIn(chosen), ...optionNamed(chosen, isProduct)]),
  ];
  const gist = decision.find((sentence) => sentence.split(' ').length > 3);
  if (isRejected)
    return {
      adopted: [],
      ruledOut: [...objectsOf(title, ADOPTION, NEGATED, isProduct), ...[nameOf(title) ?? []].flat()],
      gist,
    };

  const forbidden = entriesOf(sections, (heading) => FORBIDDEN.test(heading) && heading !== topHeading);
  const bans = [
    ...binding.flatMap((sentence) => bansIn(sentence, isProduct)),
    ...optionsNamed(forbidden, [], isProduct),
  ];
  const options = entriesOf(sections, (heading) => OPTIONS.test(heading) && heading !== topHeading);
  // With no verdict that can be read, any option that the decision speaks of may be the winner.
  const spoken = (chosen === undefined ? [title, ...decision] : [title, chosen]).join(' ').toLowerCase();
  const isSpokenOf = ({ name }: Named): boolean => spoken.includes(name.toLowerCase());
  const candidates = optionsNamed(options, adopted, isProduct);
  const hasWinner =
    adopted.length > 0 ||
    candidates.some(isSpokenOf) ||
    (chosen !== undefined && !/^\W*\w{0,2}\W*$/.test(chosen));
  const kept = [
    ...adopted,
    ...sentencesOf(body)
      .filter((sentence) => KEPT.test(sentence) && bansIn(sentence).length === 0)
      .flatMap(namesIn),
  ];
  const implied = [
    ...candidates.filter((option) => hasWinner && !isSpokenOf(option)),
    ...namesIn(prose).filter((named) => isRivalOf(named, adopted)),
  ];
  const ruledOut = [...without(bans, adopted), ...without(implied, kept)].filter(
    ({ name }) => name !== 'fetch',
  );
  return {
    adopted,
    ruledOut: uniqueBy(ruledOut, (named) => partsOf(named).join()),
    chosen: chosen ?? adopted[0]?.name,
    gist,
  };
}

function isRivalOf(named: Named, adopted: readonly Named[]): boolean {
  const isIn = (group: string[], entry: Named): boolean => group.includes(partsOf(entry)[0] ?? '');
  return rivals().some((group) => isIn(group, named) && adopted.some((entry) => isIn(group, entry)));
}

/** Leaves out whatever would match a thing that is wanted, even through a wildcard. */
export function without(named: readonly Named[], wanted: readonly Named[]): Named[] {
  const parts = wanted.flatMap(partsOf);
  return named.filter(
    (entry) =>
      !partsOf(entry).some((part) => parts.includes(part)) &&
      !parts.some(nameMatcher(entry.match.packages ?? [])),
  );
}
