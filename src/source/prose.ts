import { hiddenLines, withPlainLineEnds } from './markdown-lines.ts';

// What a text is about is said long before this.
const MAX_LENGTH = 20_000;
const MAX_SENTENCE_WORDS = 80;
const BULLET = /^\s*(?:[-*+]|\d+[.)]|#{1,6})\s+(?:\[[ xX]]\s*)?/;
const WORD = /\[\[[^\]\s]{1,100}\]\]|`[^`\s]+`|@mode:\w+|[@\p{L}\d]+(?:['./_-][\p{L}\d]+)*|[,:]/gu;

/** A sentence's words as they were written, with its commas and colons. A name keeps its backticks. */
export type Sentence = readonly string[];

function plainLine(line: string): string {
  return line
    .replace(BULLET, '')
    .replace(/[^\p{L}\d]+/gu, ' ')
    .trim()
    .toLowerCase();
}

/** The lines of pull request and issue templates, in Markdown or as a form. */
export function boilerplateOf(templates: Iterable<string>): Set<string> {
  const lines = [...templates].flatMap((template) => template.split('\n'));
  return new Set(lines.map((line) => plainLine(line.replace(/^[\s-]*(label|description|value):/, ''))));
}

/** What the writer says in their own voice: no quote, code, hidden comment, unticked box or line of a template. */
export function sentencesOf(written: string, boilerplate: ReadonlySet<string> = new Set()): Sentence[] {
  const text = withPlainLineEnds(written.slice(0, MAX_LENGTH)).normalize().replaceAll('’', "'");
  const hidden = /^\s*[>`~<]|^ {4}|^\t/m.test(text) ? hiddenLines(text, { inlineCode: false }) : new Set();
  const lines = text.split('\n').map((line, index) => {
    const isOwn =
      !hidden.has(index + 1) &&
      !boilerplate.has(plainLine(line)) &&
      !/^\s*(?:[-*+] +\[ ]|\/(?:design-)?patterns\b)/i.test(line);
    if (!isOwn) return '\n';
    return BULLET.test(line)
      ? `\n${line.replace(BULLET, '')}${line.startsWith('#') ? '\n' : ''}`
      : line || '\n';
  });
  return withoutQuotations(lines.join(' '))
    .split(/\n|[.!?;](?=\s|$)|,? but /)
    .map((sentence) => sentence.match(WORD)?.slice(0, MAX_SENTENCE_WORDS) ?? [])
    .filter((words) => words.length > 0);
}

/** One name in quotes or backticks is being used. Anything longer is being quoted. */
function withoutQuotations(text: string): string {
  return text
    .replace(/<!--[^]*?(?:-->|$)|https?:\/\/\S+|~~[^~\n]*~~/g, ' ')
    .replace(/`([^`\n]*)`/g, (span, code: string) => (/\s/.test(code) ? ' code ' : span))
    .replace(
      /["“]([^"“”\n]*)["”]|(?<![\p{L}\d])'([^'\n]*)'(?![\p{L}\d])/gu,
      (_, double?: string, single?: string) => {
        const quoted = double ?? single ?? '';
        return /\s/.test(quoted) ? ' quote ' : `\`${quoted}\``;
      },
    );
}

/** In lower case, without backticks. */
export function bare(word: string): string {
  return word.toLowerCase().replaceAll('`', '');
}
