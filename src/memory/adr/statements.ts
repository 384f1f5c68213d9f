import { namesHeading, namesIn, type Named, type ProductTest } from './names.ts';

const BAN =
  /\b(?:(?:(?:do|must|should|shall|will|may)(?: not| no longer| never)|don't|won't|shouldn't|never|no longer|not to|(?:not|aren't) going to) (?:be )?(?:us(?:e|ing)|add|import|introduce|adopt|install|allow|depend on|rely on)|decided against|rul(?:e|ed) out|get(?:ting)? rid of|(?:stop|avoid)(?: using)?|abandon(?:ing)?|drop(?:ping)?|remov(?:e|ing|al of)|deprecat(?:e|ing|ion of)|ban(?:ning)?|forbid|prohibit|reject(?:ed)?|retire|phas(?:e|ing) out|replac(?:es?|ing)|(?:mov(?:e|ing)|migrat(?:e|ing)|switch(?:ing)?|transition(?:ing)?) (?:away from|from|off(?: of)?)|instead of|rather than|(?<=\b(?:cho(?:o?se|sen)|prefer|picked|use) [^.]{1,40})over|^no(?: new)?) /gi;
const BANNED =
  /^(.{1,120}?) (?:(?:is|are|was|were)(?: now)? (?:ruled out|banned|forbidden|prohibited|deprecated|discouraged|rejected|(?:not|no longer) (?:allowed|permitted|to be used))|(?:must|should|shall|may|will) (?:not|no longer|never) be (?:used|adopted|added|imported|introduced)|(?:will|must|should) be (?:removed|replaced|dropped|phased out|avoided))\b/i;
const ADOPTION =
  /\b(?:us(?:e|ing)|adopt(?:ing)?|cho(?:o?se|sen)|select(?:ed)?|prefer|keep|go with|decided on|settled on|standardi[sz]e on|dependency on|in favou?r of|(?:mov|migrat|switch|transition)\w{0,3} [^.]{0,60}?\bto|replac\w{1,3} [^.]{1,60}? (?:with|by)|introduce) /gi;
const NEGATED =
  /(?:\bnot|n't|\bnever|\bno longer|\bstop|\bavoid|\bagainst|(?:not|n't) going|\bof|\bthan|\bintention)(?: to| be)? $/i;
const HEDGED =
  /^(?:if|when|should|unless|before|previously)\b|\b(?:might|could|would|may later|whether|in the future|eventually)\b|\?$/i;
const REFUSED_BAN = /(?:\bnot|n't|\bnever|\bwithout|\bno (?:plans?|need))(?: to| yet)? $/i;
const CODE_PART =
  /\b(?:fields?|columns?|payloads?|endpoints?|flags?|parameters?|propert(?:y|ies)|methods?|branch(?:es)?|folders?|director(?:y|ies)|headers?)\b/i;
const BAN_LEAD_IN =
  /\b(?:(?:are|is) (?:banned|forbidden|prohibited|not allowed)|(?:not|never) be (?:used|added)|(?:avoid|ban|(?:not|never|don't) (?:use|add))(?: any of)?(?: the following| these)?(?: packages| libraries)?):$/i;
const STANDARD =
  /^(.{1,60}?) (?:(?:is|remains|becomes|will be) (?:our|the (?:standard|default|only))|(?:is|was|has been|will be) (?:chosen|selected|adopted|used))\b/i;

function objectsOf(sentence: string, verbs: RegExp, refused: RegExp, isProduct?: ProductTest): Named[] {
  return [...sentence.matchAll(verbs)].flatMap(({ index, 0: verb }) =>
    refused.test(sentence.slice(Math.max(0, index - 20), index))
      ? []
      : namesHeading(sentence.slice(index + verb.length, index + verb.length + 200), isProduct),
  );
}

export function bansIn(sentence: string, isProduct?: ProductTest): Named[] {
  if (HEDGED.test(sentence)) return [];
  const named = [
    ...objectsOf(sentence, BAN, REFUSED_BAN, isProduct),
    ...namesHeading(BANNED.exec(sentence)?.[1] ?? ''),
  ];
  // Backticks also hold the names of fields and the like.
  return CODE_PART.test(sentence)
    ? named.filter(({ name }) => /^@|-/.test(name) || namesIn(name).length > 0)
    : named;
}

/** The names listed after a line such as "These are banned:", up to the first entry that is no name. */
export function listedBansIn(sentences: readonly string[], isProduct: ProductTest): Named[] {
  let isListing = false;
  return sentences.flatMap((sentence) => {
    const named = isListing && !/[.!]$/.test(sentence) ? namesHeading(sentence, isProduct) : [];
    isListing = named.length > 0 || (BAN_LEAD_IN.test(sentence) && !HEDGED.test(sentence));
    return named;
  });
}

export function adoptionsIn(sentence: string, isProduct?: ProductTest): Named[] {
  if (HEDGED.test(sentence)) return [];
  return [
    ...objectsOf(sentence, ADOPTION, NEGATED, isProduct),
    ...namesHeading(STANDARD.exec(sentence)?.[1] ?? '', isProduct),
  ];
}
