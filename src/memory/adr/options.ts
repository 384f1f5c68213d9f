import type { Section } from './document.ts';
import { nameOf, type Named, type ProductTest } from './names.ts';

const VERB =
  /^(?:use|using|adopt|keep(?: using)?|stay (?:with|on)|stick with|continue (?:with|using)|switch to|migrate to) /i;
// Ways of doing things, which are listed beside products and look like them.
const EVERYDAY =
  /^(?:(?:none|nothing|custom|manual|other|both|neither|yes|no|hybrid|native|in-house|build|buy|fork|wait|rest|json|yaml|xml|csv|sql|html|css|pros?|cons?|good|bad)\b)|^(?:mono|poly|multi|micro)-?(?:lith|repo|service)s?$|(?:[ts]ions?|less|ing|ed|ments?)$/i;

/** The entries of a list, a table's first column, and the headings below. */
export function entriesOf(sections: readonly Section[], isOwn: (heading: string) => boolean): string[] {
  const entries = sections.flatMap(({ heading, lines, trail }) => {
    if (isOwn(trail.at(-2) ?? '') && !/^(considered|rejected|other)\b/i.test(heading)) return [heading];
    if (!isOwn(heading)) return [];
    const rows = lines
      .filter((line) => line.startsWith('|'))
      .slice(2)
      .map((row) => row.split('|')[1] ?? '');
    return [
      ...rows,
      ...lines.flatMap((line) => /^(?:[-*+] |[\d#]+[.)] |(?=\*\*))(.+)/.exec(line)?.[1] ?? []),
    ];
  });
  return entries.map(
    (entry) =>
      entry
        .replaceAll('**', '')
        .trim()
        .replace(/^(?:(?:option|alternative) \w{1,2}\b|\w[.)] )[-:.) –—]*/i, '')
        .split(/: | [-–—] |\. |, /, 1)[0] ?? '',
  );
}

export function optionNamed(option: string, isProduct?: ProductTest): Named[] {
  const named = nameOf(option.replace(VERB, ''), isProduct);
  return named ? [named] : [];
}

/** Beside a package that is known, a one-word option is another. Elsewhere it may be a format, a licence or a style. */
export function optionsNamed(
  options: readonly string[],
  adopted: readonly Named[],
  isProduct: ProductTest,
): Named[] {
  const known = [...adopted, ...options.flatMap((option) => optionNamed(option))];
  const isAmongPackages = known.some(({ match }) => match.packages);
  return options.flatMap((option) =>
    optionNamed(
      option,
      (name) => !/\ban? /i.test(option) && !EVERYDAY.test(name) && (isAmongPackages || isProduct(name)),
    ),
  );
}

/** The option that "2" or "B" stands for. */
export function optionAt(label: string, options: readonly string[]): string | undefined {
  return options[/\d/.test(label) ? Number(label) - 1 : parseInt(label, 36) - 10];
}
