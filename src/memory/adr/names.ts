import { builtinModules } from 'node:module';
import { z } from 'zod';
import { readSignature } from '../../rules/signatures.ts';
import { nameMatcher } from '../../source/globs.ts';
import { once, unique, uniqueBy } from '../../source/lists.ts';
import type { Matcher } from '../decision.ts';
import { approachCalled, approachesIn } from '../dictionary.ts';

/** Something that a record names, and that a change can be matched against. */
export interface Named {
  name: string;
  match: Matcher;
}

export type ProductTest = (name: string) => boolean;

export const rivals = once(() => readSignature('rivals.yaml', z.array(z.array(z.string()))));

// Each name is compared with each that is wanted, and no record weighs more.
const MAX_NAMES = 100;
// The limit that npm sets.
const MAX_NAME_LENGTH = 214;
const PACKAGE = /^(@[a-z\d][\w.-]*\/)?[a-z][a-z\d._-]+$/;
const NOT_A_PACKAGE =
  /\.(md|json|ya?ml|tsx?|txt|lock|sh|py|css|html)$|^(index\.js|any|null|undefined|this|var|let|const|enum|class|new|true|false|main|master)$/;
const LEAD =
  /^(?:(?:our|the|legacy|old|current|an?|any|all|new|more|further|both|either|direct|existing|use|uses|usage|using|of|on|to|intention|plans?|leverage|dependency|dependencies|support|for|packages?|libraries|library|other|third[- ]party|such|as|like|e\.g\.,?|built-in|native) )+/i;
const CATEGORY = /^(?:[\w`-]+ ){0,5}(?:packages|libraries|frameworks|tools|clients),? (?:such as|like) /i;
const TRAIL =
  /(?: (?:v?\d[\d.x]*|librar(?:y|ies)|packages?|modules?|framework|dependency|icons|client|entirely|altogether|completely|directly|anymore|anywhere|again|at all|etc))+$/i;

/**
 * What a phrase names, if it is a name and nothing more: "remove unused React imports" rules out no React.
 * `isProduct` says whether a bare word that nothing here knows is a product's name.
 */
export function nameOf(phrase: string, isProduct: ProductTest = () => false): Named | undefined {
  const whole = phrase
    .slice(0, MAX_NAME_LENGTH)
    .replace(/["“”*_]/g, (sign) => (sign === '_' && phrase.includes('`') ? sign : ''))
    .replace(/\([^()]*\)/g, '')
    .replace(/\s+/g, ' ')
    .trim()
    .replace(/[.:!]$/, '')
    .replace(LEAD, '')
    .replace(/ support$/i, '');
  // The last word of "CSS Modules" is part of the name.
  const written = approachCalled(whole) ? whole : whole.replace(TRAIL, '');
  const name = written.replaceAll('`', '');
  const lower = name.toLowerCase();
  const approach = approachCalled(name);
  const isCandidate = isProduct(name);
  const isQuoted = written.startsWith('`') && written.endsWith('`');
  if (approach && (isQuoted || isCandidate || approachesIn(name).length > 0))
    return { name, match: approach.match };
  const isKnown =
    rivals().some((group) => group.includes(lower)) && (isQuoted || !/^(got|request|fetch)$/.test(name));
  const looksLikeOne = isQuoted
    ? name === lower
    : isCandidate || /^@|\w\.js$|^(react|vue|node|ng|ngx)-/.test(lower);
  if (
    !isKnown &&
    (!looksLikeOne || !PACKAGE.test(lower) || NOT_A_PACKAGE.test(lower) || builtinModules.includes(lower))
  )
    return undefined;
  return { name, match: { packages: lower.endsWith('.js') ? [lower, lower.slice(0, -3)] : [lower] } };
}

/** The names at the head of a list such as "`a`, B or C in new code". */
export function namesHeading(text: string, isProduct?: ProductTest): Named[] {
  const list =
    text
      .replace(CATEGORY, '')
      .split(
        / (?:in|for|with|to(?! (?:use|leverage))|by|from|as(?! `)|because|since|when|unless|except|but|so|that|which|due|over|instead|rather|until|at)\b|[;:—–]| - /i,
        1,
      )[0] ?? '';
  return list
    .split(/, ?(?:and |or |nor )?| (?:and|or|nor) |(?<=`)\/(?=`)/i)
    .slice(0, 12)
    .flatMap((item) => nameOf(item, isProduct) ?? []);
}

/** In a record about software to depend on, a word that keeps its capital in mid-sentence, and is never an everyday word. */
export function productsIn(prose: string): ProductTest {
  const isAboutPackages =
    /\b(librar(y|ies)|npm|dependenc(y|ies)|frameworks?|third[- ]party|open[- ]source|bundle size|sdk|components)\b/i.test(
      prose,
    );
  const words = new Set(prose.match(/(?<=[a-z,] )[\w-]+(?![./]\w)/g));
  return (name) =>
    isAboutPackages && /^[A-Z].*[a-z]/.test(name) && words.has(name) && !words.has(name.toLowerCase());
}

/** All that some prose mentions. */
export function namesIn(prose: string): Named[] {
  const words = prose.match(/`[^`]{1,214}`|[@\w][\w./-]{0,212}\w/g) ?? [];
  return [
    ...approachesIn(prose).map(({ approach, written }) => ({ name: written, match: approach.match })),
    ...words.flatMap((word) => nameOf(word) ?? []),
  ];
}

export function partsOf({ match }: Named): string[] {
  return Object.entries(match).flatMap(([key, values]) => (key === 'paths' ? [] : (values as string[])));
}

export function distinct(named: readonly Named[]): Named[] {
  return uniqueBy(named, (entry) => partsOf(entry).join());
}

/** Leaves out whatever would match a thing that is wanted, even through a wildcard. */
export function without(named: readonly Named[], wanted: readonly Named[]): Named[] {
  const parts = unique(wanted.flatMap(partsOf));
  return distinct(named)
    .slice(0, MAX_NAMES)
    .filter(
      (entry) =>
        !partsOf(entry).some((part) => parts.includes(part)) &&
        !parts.some(nameMatcher(entry.match.packages ?? [])),
    );
}

export function isRivalOf(named: Named, adopted: readonly Named[]): boolean {
  const isIn = (group: string[], entry: Named): boolean => group.includes(partsOf(entry)[0] ?? '');
  return rivals().some((group) => isIn(group, named) && adopted.some((entry) => isIn(group, entry)));
}
