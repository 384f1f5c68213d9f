export interface Section {
  heading: string;
  level: number;
  /** Without code blocks, comments and the addresses of links. */
  lines: string[];
  /** The headings that it stands under, its own included. */
  trail: string[];
}

/** A Markdown or reStructuredText file, down to its headings and prose. */
export interface RecordDocument {
  /** As written, with its opening line, so that its lines keep their numbers. */
  frontMatter?: string;
  title?: string;
  sections: Section[];
}

// Prose is read a line at a time, and no sentence about a decision is longer.
const MAX_LINE_LENGTH = 2000;
// Many times the longest record that people write; it bounds the work on a file that is none.
const MAX_RECORD_LENGTH = 100_000;
const PART =
  /^\W{0,3}(\d\W{0,3})?(status|context|background|decision|summary|problem)( and problem statement)?$/i;
const UNDERLINE = /^([=\-~^*+#])\1{2,}$/;
const FIELD =
  /^[-* ]{0,3}(status|context|decision|consequences|alternatives(?: considered)?|(?:considered )?options)\**:?\**$/i;

export function readDocument(text: string): RecordDocument {
  const all = text
    .slice(0, MAX_RECORD_LENGTH)
    .split('\n')
    .map((line) => line.slice(0, MAX_LINE_LENGTH).trimEnd());
  const end = all[0] === '---' ? all.indexOf('---', 1) : -1;
  const lines = proseOf(all.slice(end + 1));
  const sections: Section[] = [{ heading: '', level: 0, lines: [], trail: [] }];
  const underlines: string[] = [];
  let open: Section[] = [];

  for (const [at, line] of lines.entries()) {
    const [, hashes, marked] = /^(#{1,6}) +(.*)/.exec(line) ?? [];
    const underline =
      line.trim() && !UNDERLINE.test(line) && !/^\s*[-*|] /.test(line)
        ? UNDERLINE.exec(lines[at + 1] ?? '')?.[1]
        : undefined;
    if (underline && !underlines.includes(underline)) underlines.push(underline);
    const heading = marked ?? (underline ? line : FIELD.exec(line)?.[1]);
    if (heading === undefined) {
      if (!UNDERLINE.test(line)) sections.at(-1)?.lines.push(line);
      continue;
    }
    const level = hashes?.length ?? (underline ? underlines.indexOf(underline) + 1 : 2);
    open = open.filter((section) => section.level < level);
    const section = {
      heading: heading.replace(/[*#]/g, '').trim(),
      level,
      lines: [],
      trail: open.map((outer) => outer.heading),
    };
    section.trail.push(section.heading);
    open.push(section);
    sections.push(section);
  }
  const first = sections[1]?.heading;
  const title = first === undefined || PART.test(first) ? undefined : first;
  return { title, frontMatter: end < 0 ? undefined : all.slice(0, end).join('\n'), sections };
}

function proseOf(lines: string[]): string[] {
  let closing: string | undefined;
  let isLiteral = false;
  return lines.flatMap((line) => {
    if (closing !== undefined) {
      if (closing === '-->' ? line.includes(closing) : line.trimStart().startsWith(closing))
        closing = undefined;
      return [];
    }
    if (isLiteral && (line === '' || line.startsWith(' '))) return [];
    isLiteral = /^\.\. (code|sourcecode)|^[^.:].*::$/.test(line);
    closing =
      /^ *(`{3,}|~{3,}(?=\w))/.exec(line)?.[1] ??
      (line.includes('<!--') && !line.includes('-->') ? '-->' : undefined);
    if (closing !== undefined) return [];
    return line
      .replace(/<!--[^<>]*>/g, '')
      .replace(/!?\[([^[\]]*)](?:\([^()]*\)|\[[^[\]]*])/g, '$1')
      .replace(/`([^`<]+) <[^<>]*>`_+/g, '$1')
      .replaceAll('``', '`')
      .replaceAll('’', "'")
      .trimEnd();
  });
}

/** Each list item and table row, and each sentence of the paragraphs. */
export function sentencesOf(sections: readonly Section[]): string[] {
  return sections
    .flatMap(({ lines }) =>
      lines
        .map((line) => line.trim())
        .join('\n')
        .split(/\n\n|\n(?=[-*+|] |\d+[.)] )/),
    )
    .flatMap((block) =>
      block
        .replace(/\s+/g, ' ')
        .replaceAll('**', '')
        .trim()
        .split(/(?<=[.!?])(?<!\be\.g\.|\bi\.e\.) (?=[A-Z`])/),
    )
    .map((sentence) => sentence.slice(0, MAX_LINE_LENGTH).replace(/^([-*+]|\d+[.)]) /, ''))
    .filter(Boolean);
}
