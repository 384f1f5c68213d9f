import { signatures } from '../rules/signatures.ts';
import { unique } from '../source/lists.ts';
import { wordsOf } from '../source/wording.ts';

const PACKAGE = /^(@[\w.-]+\/)?[\w*][\w.*-]*(\/[\w.*-]+)*$/;
const WRAPPING = /^(?:using |the )+| (?:package|library|dependency|module)$/gi;

/** The packages that an approach names, when it is a name or a list of names rather than prose. */
export function packagesNamedBy(approach: string): string[] {
  const names = approach.split(/\s*,\s*(?:and |or )?|\s+(?:and|or|&)\s+/i).map((part) =>
    part
      .replace(WRAPPING, '')
      .replace(/[`"']/g, '')
      .replace(/(?<=.)@[\^~]?\d[\w.]*$/, '')
      .toLowerCase(),
  );
  if (!names.every((name) => PACKAGE.test(name) && /[a-z]/.test(name))) return [];
  // Products are often called by a name with `.js` that their package lacks, and the other way round.
  return unique(names.flatMap((name) => (name.endsWith('.js') ? [name, name.slice(0, -3)] : [name])));
}

export function keyFor(approach: string): string {
  const words =
    approach
      .replace(WRAPPING, '')
      .toLowerCase()
      .normalize()
      .match(/[\p{L}\d]+/gu) ?? [];
  return `no-${words.slice(0, 6).join('-')}`
    .slice(0, 80)
    .toWellFormed()
    .replace(/[-\uFFFD]+$/, '');
}

/** The catalog pattern that an approach names: `singletons`, `the Observer pattern`. */
export function patternNamedBy(approach: string): string | undefined {
  const id = wordsOf(approach)
    .join('-')
    .replace(/^((no|using|the|an?)-)+|(-design)?-patterns?$/g, '');
  const spellings = [id, id.replace(/s$/, ''), id.replace(/ies$/, 'y')];
  return spellings
    .flatMap((name) => [name, `${name}-method`])
    .find((name) => signatures().patterns.has(name));
}
