import { COMPLAINT } from './cues.ts';
import { tokensOf } from './message.ts';
import { compact, namesFor } from './package-names.ts';

const MAX_NAME_WORDS = 4;
const MAX_INSTEAD_WORDS = 6;

const LEAVING =
  /\b(remov(e|es|ed|ing|al of)|drop(s|ped|ping)?|delet(e|es|ed|ing)|ditch(es|ed|ing)?|uninstall(ed)?|eliminat(e|es|ed|ing)|retir(e|es|ed|ing)|replac(e|es|ed|ing)|swap(s|ped|ping)?( out)?|rid of|instead of|in place of|rather than|stop(ped)? using|(good)?bye( to)?|(migrat(e|es|ed|ing|ion)|switch(es|ed|ing)?|mov(e|es|ed|ing)|port(ed)?|convert(ed)?)( \S+){0,3} (from|off( of)?))( (dependency|dependence|reliance) (on|to)| (uses?|usages?) of)?((?: \S+){0,5})$/;
// After one of these, a name is no longer what the verb is about.
const TURN =
  /(^| )(to|with|by|for|in|into|on|of|from|as|so|when|use[ds]?|using|add(s|ed)?|(update|upgrade)[ds]?|bump|fix(e[ds])?|[;:(])( |$)/;
const LEFT = /^((is|was|has been|are|were) )?(now )?(removed|removal|dropped|replaced)\b|^([-=]>|→) \D/;
// Before any other word the name only describes something: `remove the chart demo` holds nothing against `chart`.
const NAME_ENDS =
  /^($|[^a-z]|(and|or|with|by|to|for|from|in|as|since|because|due|which|that|so|it|is|was|has|now|again|completely|entirely|altogether|removed|removal|dropped|replaced|(dev-?)?dep(s|endency|endencies)?|dev|npm|packages?|modules?|lib(s|rary|raries)?|sdk|crate|plugin|middleware|client|driver|usage|tests)( |$))/;
const ARRIVING =
  /\b((migrat(e|es|ed|ing|ion)|switch(es|ed|ing)?|mov(e|es|ed|ing))( \S+){0,3} to|adopt(s|ed)?|in favou?r of|replac(e|es|ed|ing)( \S+){1,4} (with|by))( the)?$/;

interface Mention {
  before: string;
  after: string;
}

function mentionsOf(name: string, statement: string): Mention[] {
  const names = namesFor(name);
  const tokens = tokensOf(statement);
  const words = tokens.map(compact);
  return words.flatMap((word, start) => {
    if (word === '' || !names.some((known) => known.startsWith(word))) return [];
    for (let end = Math.min(start + MAX_NAME_WORDS, words.length); end > start; end--) {
      if (words[end - 1] !== '' && names.includes(words.slice(start, end).join('')))
        return [
          {
            before: tokens.slice(Math.max(0, start - 12), start).join(' '),
            after: tokens.slice(end, end + 4).join(' '),
          },
        ];
    }
    return [];
  });
}

export function mentions(statement: string, name: string): boolean {
  return mentionsOf(name, statement).length > 0;
}

/** Whether a statement says that a package is being left behind. */
export function leaves(statement: string, name: string): boolean {
  return mentionsOf(name, statement).some(({ before, after }) => {
    const between = LEAVING.exec(before)?.at(-1);
    return NAME_ENDS.test(after) && ((between !== undefined && !TURN.test(between)) || LEFT.test(after));
  });
}

export function complainsOf(statement: string, name: string): boolean {
  return COMPLAINT.test(statement) && mentions(statement, name);
}

/** Whether a statement says that the project is moving to a package. */
export function adopts(statement: string, name: string): boolean {
  return mentionsOf(name, statement).some(({ before }) => ARRIVING.test(before));
}

const REPLACEMENTS = [
  /\b(?:use[ds]?|using) (.{1,80}?) (?:instead of|rather than|in place of) /i,
  /\bin favou?r of (.{1,80})/i,
  /\b(?:replac|swap)[a-z]{0,4} .{0,80}?\b(?:with|by|for) (.{1,80})/i,
  /\bfrom .{1,80}? to (.{1,80})/i,
];

/** The words for what takes something's place, such as `the built-in fetch`. */
export function replacementIn(statement: string): string | undefined {
  const phrase = REPLACEMENTS.map((pattern) => pattern.exec(statement)?.[1]).find(Boolean);
  const [words = ''] =
    phrase
      ?.replaceAll('`', '')
      .split(/[,;(#]|\.( |$)| (?:and|for|to|as|because|due|since|that|which|so|in|-) /) ?? [];
  return words.trim() !== '' && words.trim().split(' ').length <= MAX_INSTEAD_WORDS
    ? words.trim()
    : undefined;
}
