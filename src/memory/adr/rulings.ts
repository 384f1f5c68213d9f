import { sentencesOf, type RecordDocument, type Section } from './document.ts';
import {
  distinct,
  isRivalOf,
  namesHeading,
  namesIn,
  productsIn,
  without,
  type Named,
  type ProductTest,
} from './names.ts';
import { entriesOf, optionAt, optionNamed, optionsNamed } from './options.ts';
import { adoptionsIn, bansIn, listedBansIn } from './statements.ts';

const DECISION = /\b(decisions?|outcome|resolution|conclusion|we decided|solution)\b(?! drivers)/i;
const OPTIONS = /\b(options|alternatives?|candidates|choices|considered)\b/i;
const FORBIDDEN =
  /\b(not to (add|use)|(do not|don't|never) (add|use)|banned|forbidden|prohibited|disallowed|rejected|avoid)\b/i;
const ASIDE =
  /\b(context|background|problem|drivers|pros|cons|links|references|more information|examples?)\b/i;
const KEPT =
  /\b(?:keep|continue|still|alongside|remains?|stays?|allowed|as well(?! as)|together|on top of|built on|internally|under the hood)\b/i;
const FAULTED =
  /\b(?:slow(?:er)?|large|heavy|bloated|flaky|painful|unmaintained|deprecated|sunset|maintenance mode|end of life|legacy|issues|problems|bugs|lacks?|no longer|too \w+|hard to|cannot|does not|doesn't|vulnerab\w+)\b/i;
const VERDICT = /\bchosen (?:option|alternative)\W+(?:option \w{1,2}\b\W*)?([^"”,]+)/i;
const LABELLED_VERDICT =
  /\b(?:chosen option|go with|cho(?:o?se)|select(?:ed)?|adopt|decided on)\W{1,5}(?:option|alternative) (\d|[a-h])\b/i;
const MARKED_WINNER = /[([](?:chosen|selected|accepted|preferred|recommended)[)\]]|✅/i;

export interface Rulings {
  adopted: Named[];
  ruledOut: Named[];
  /** The chosen option, in the record's words. */
  chosen?: string;
  /** The sentence that says best what was decided. */
  gist?: string;
}

/** A record's text, by the part that it plays. */
interface Parts {
  all: string[];
  /** Everything but the context, the options and the like. */
  binding: string[];
  decision: string[];
  options: string[];
  forbidden: string[];
}

function partsIn({ sections, title }: RecordDocument): Parts {
  const headed = (pattern: RegExp) => (heading: string) => heading !== title && pattern.test(heading);
  const under = (pattern: RegExp, { trail }: Section): boolean => trail.some(headed(pattern));
  const body = sections.filter(
    (section) => ![OPTIONS, ASIDE, /^status/i].some((pattern) => under(pattern, section)),
  );
  const decided = body.filter((section) => under(DECISION, section));
  return {
    all: sentencesOf(sections),
    binding: sentencesOf(body),
    decision: sentencesOf(decided.length > 0 ? decided : body),
    options: entriesOf(sections, headed(OPTIONS)),
    forbidden: entriesOf(sections, headed(FORBIDDEN)),
  };
}

/** What a record adopts and rules out. For a rejected record, its subject is what it rules out. */
export function readRulings(document: RecordDocument, title: string, isRejected: boolean): Rulings {
  const parts = partsIn(document);
  const { decision, binding, forbidden } = parts;
  const isProduct = productsIn(parts.all.join(' '));
  const gist =
    decision.find((sentence) => /\bbecause\b/i.test(sentence)) ??
    decision.find((sentence) => sentence.split(' ').length > 3);
  const decidedOn = decision.flatMap((sentence) => adoptionsIn(sentence, isProduct));
  const subject = adoptionsIn(title, isProduct);
  if (isRejected) {
    // Its decision may be the proposal as it was made, so only what the title does not name is the choice.
    const ruledOut = distinct([...subject, ...namesHeading(title, isProduct)]);
    return { adopted: [], ruledOut, chosen: without(decidedOn, ruledOut)[0]?.name, gist };
  }

  const chosen = chosenIn(parts);
  const adopted = distinct([
    ...subject,
    ...decidedOn,
    ...namesIn(chosen ?? ''),
    ...optionNamed(chosen ?? '', isProduct),
  ]);
  const bans = [
    ...[title, ...binding].flatMap((sentence) => bansIn(sentence, isProduct)),
    ...listedBansIn(binding, isProduct),
    ...optionsNamed(forbidden, [], isProduct),
  ];
  const kept = binding
    .filter((sentence) => KEPT.test(sentence) && bansIn(sentence).length === 0)
    .flatMap(namesIn);
  const losers = without(losersIn(parts, { title, chosen, adopted }, isProduct), kept);
  // `fetch` is a global; the package of that name is not what anyone means.
  const ruledOut = without([...bans, ...losers], adopted).filter(({ name }) => name !== 'fetch');
  return { adopted, ruledOut, chosen: chosen ?? adopted[0]?.name, gist };
}

function chosenIn({ decision, options }: Parts): string | undefined {
  const verdict = decision.map((sentence) => VERDICT.exec(sentence)?.[1]).find(Boolean);
  const marked = options.find((option) => MARKED_WINNER.test(option))?.replace(MARKED_WINNER, '');
  const label = decision.map((sentence) => LABELLED_VERDICT.exec(sentence)?.[1]).find(Boolean);
  const isNamed = verdict !== undefined && !/^(because|since|as)\b/i.test(verdict) && /\w\w/.test(verdict);
  const labelled = label === undefined ? undefined : optionAt(label, options);
  return (isNamed ? verdict : (labelled ?? marked))?.replace(/ because.*|\.$/, '').trim();
}

/** The options that did not win, and the rivals of the choice that the record finds fault with. */
function losersIn(
  { all, decision, options }: Parts,
  { title, chosen, adopted }: { title: string; chosen?: string; adopted: Named[] },
  isProduct: ProductTest,
): Named[] {
  // With no verdict that can be read, any option that the decision speaks of may be the winner.
  const spoken = [title, ...(chosen === undefined ? decision : [chosen])].join(' ').toLowerCase();
  const isSpokenOf = ({ name }: Named): boolean => spoken.includes(name.toLowerCase());
  const candidates = distinct(optionsNamed(options, adopted, isProduct));
  const hasWinner =
    adopted.length > 0 ||
    candidates.some(isSpokenOf) ||
    options.some((option) => option.toLowerCase() === chosen?.toLowerCase());
  const faulted = distinct(all.filter((sentence) => FAULTED.test(sentence)).flatMap(namesIn));
  return [
    ...candidates.filter((option) => hasWinner && !isSpokenOf(option)),
    ...faulted.filter((named) => isRivalOf(named, adopted)),
  ];
}
