import { ts } from 'ts-morph';
import { once } from '../source/lists.ts';
import { isTyped } from './compiler.ts';
import { applyEdits, insert, type Edit } from './edits.ts';
import { descendants, isLiteral, topStatementOf } from './syntax.ts';

// Stand for line ends inside a string, which indenting must leave alone.
const [KEPT_LF, KEPT_CR] = ['\uDBFF\uDFFD', '\uDBFF\uDFFC'];
const RESERVED =
  /^(arguments|await|break|case|catch|class|const|continue|default|delete|do|else|enum|eval|export|extends|false|finally|for|function|if|import|in|instanceof|interface|let|new|null|package|private|public|return|static|super|switch|this|throw|true|try|typeof|var|void|while|with|yield|undefined|constructor|toString|valueOf)$/;

type Gap = string | false | undefined | readonly string[];

/** Writes code for one file, in its indentation, quotes and semicolons. All text here has `\n` line ends. */
export interface Code {
  /** A template's own text is restyled. A gap is indented to its line, and one that is `false` takes its line away. */
  write: (parts: TemplateStringsArray, ...gaps: Gap[]) => string;
  /** The user's own text, without the indentation of its first line. */
  copy: (range: ts.Node | { start: number; end: number }, edits?: readonly Edit[]) => string;
  /** Indents all but the first line, to stand where a node does. */
  at: (node: ts.Node, text: string) => string;
  /** The text in TypeScript, and nothing in JavaScript. */
  typed: (text: string | false | undefined) => string;
  /** A name that nothing in the file uses. */
  fresh: (wanted: string) => string;
  /** Puts declarations before the top-level statement that holds a node, above its comments. */
  above: (node: ts.Node, text: string) => Edit;
  below: (node: ts.Node, text: string) => Edit;
  /** Items in brackets, on one line if they are short. */
  list: (open: string, items: readonly string[], close: string) => string;
  unit: string;
}

export function indentAt(text: string, position: number): string {
  return /^[ \t]*/.exec(text.slice(text.lastIndexOf('\n', position - 1) + 1, position))?.[0] ?? '';
}

export function indentRest(text: string, indent: string): string {
  return text.replace(/\n(?=[^\n])/g, `\n${indent}`);
}

/** New text as it goes into a file that is saved like `saved`. */
export function asSaved(text: string, saved: string): string {
  const isCrlf = saved.split('\r\n').length * 2 > saved.split('\n').length + 1;
  return text
    .replace(/\r?\n/g, isCrlf ? '\r\n' : '\n')
    .replaceAll(KEPT_LF, '\n')
    .replaceAll(KEPT_CR, '\r');
}

/** Where a node begins with the comments that belong to it: those above it with no blank line between. */
export function startWithComments(node: ts.Node): number {
  const { text } = node.getSourceFile();
  let start = node.getStart();
  for (const { pos, end } of (ts.getLeadingCommentRanges(text, node.pos) ?? []).toReversed()) {
    if (
      /\n\s*\n/.test(text.slice(end, start)) ||
      /^\/\/\/|@ts-(no)?check|@license|@jsx/.test(text.slice(pos, end))
    )
      break;
    start = pos;
  }
  return start;
}

export function endWithComment(node: ts.Node): number {
  return ts.getTrailingCommentRanges(node.getSourceFile().text, node.end)?.at(-1)?.end ?? node.end;
}

function styleOf(
  file: ts.SourceFile,
  nodes: readonly ts.Node[],
): { unit: string; quote: string; semicolon: string } {
  const { text } = file;
  const steps = nodes.flatMap((node) => {
    const [first] = ts.isBlock(node)
      ? node.statements
      : ts.isClassLike(node) || ts.isInterfaceDeclaration(node)
        ? node.members
        : [];
    return (first && indentAt(text, first.getStart()).slice(indentAt(text, node.end - 1).length)) ?? [];
  });
  const mostly = (among: readonly ts.Node[], has: (node: ts.Node) => boolean): boolean =>
    among.filter(has).length * 2 > among.length;
  const strings = nodes.filter((node) => ts.isStringLiteral(node) && !ts.isJsxAttribute(node.parent));
  const statements = nodes.filter(
    (node) => ts.isExpressionStatement(node) || ts.isVariableStatement(node) || ts.isReturnStatement(node),
  );
  return {
    unit: steps.find(Boolean) ?? '  ',
    quote: mostly(strings, ({ end }) => text[end - 1] === '"') ? '"' : "'",
    semicolon: mostly(statements, ({ end }) => text[end - 1] !== ';') ? '' : ';',
  };
}

export function codeFor(file: ts.SourceFile): Code {
  const nodes = descendants(file);
  const { unit, quote, semicolon } = styleOf(file, nodes);
  const taken = new Set(nodes.filter(ts.isMemberName).map(({ text }) => text));
  const longStrings = once(() =>
    nodes.filter(
      (node) => (isLiteral(node) || ts.isTemplateLiteralToken(node)) && node.getText().includes('\n'),
    ),
  );
  const at: Code['at'] = (node, text) => indentRest(text, indentAt(file.text, node.getStart()));

  return {
    unit,
    at,
    write(parts, ...gaps) {
      const template = parts.join('\0').replace(/^\n|\s+$/g, '');
      const margin = /^ */.exec(template)?.[0].length ?? 0;
      const waiting = gaps.values();
      const lines = template.split('\n').flatMap((written) => {
        const line = written
          .slice(margin)
          .replace(/^( {2})+/, ({ length }) => unit.repeat(length / 2))
          .replaceAll("'", quote)
          .replace(/;$/, semicolon);
        const indent = /^\s*/.exec(line)?.[0] ?? '';
        const filled = line.replaceAll('\0', () => {
          const gap = waiting.next().value;
          return indentRest(typeof gap === 'object' ? gap.join('\n') : gap || '', indent);
        });
        return line.includes('\0') && filled.trim() === '' ? [] : filled;
      });
      return lines
        .join('\n')
        .replace(/\n{3,}/g, (run) => (gaps.some((gap) => String(gap).includes(run)) ? run : '\n\n'))
        .replace(/(?<=\{)\n\n|\n\n(?=\s*\}$)/g, '\n')
        .replace(/^\n+|\n+$/g, '');
    },
    copy(range, edits = []) {
      const [start, end] = ['kind' in range ? range.getStart() : range.start, range.end];
      const isEdited = (node: ts.Node): boolean =>
        edits.some((edit) => edit.start < node.end && node.getStart() < edit.end);
      const kept = longStrings()
        .filter((node) => node.getStart() >= start && node.end <= end && !isEdited(node))
        .map((node) => ({
          start: node.getStart(),
          end: node.end,
          text: node.getText().replaceAll('\n', KEPT_LF).replaceAll('\r', KEPT_CR),
        }));
      const text = applyEdits(file.text.slice(start, end), [...edits, ...kept], start).replaceAll(
        '\r\n',
        '\n',
      );
      return text
        .replaceAll(`\n${indentAt(file.text, start)}`, '\n')
        .replace(/^[ \t]+$/gm, '')
        .trimEnd();
    },
    typed: (text) => (isTyped(file) && text) || '',
    fresh(wanted) {
      const base = wanted.replace(/^(?=\d|$)/, '_');
      let name = base;
      for (let count = 2; taken.has(name) || RESERVED.test(name); count++) name = `${base}${count}`;
      taken.add(name);
      return name;
    },
    above(node, text) {
      let top = topStatementOf(node);
      // An overloaded function begins at its first signature.
      if (ts.isFunctionDeclaration(top))
        top =
          file.statements.find(
            (other) =>
              ts.isFunctionDeclaration(other) &&
              other.name?.text === (top as ts.FunctionDeclaration).name?.text,
          ) ?? top;
      return insert(
        file,
        startWithComments(top),
        `${at(top, text)}\n\n${indentAt(file.text, top.getStart())}`,
      );
    },
    below: (node, text) => insert(file, endWithComment(node), at(node, `\n\n${text}`)),
    list(open, items, close) {
      const pad = open.endsWith('{') && items.length > 0 ? ' ' : '';
      const line = `${open}${pad}${items.join(', ')}${pad}${close}`;
      if (line.length <= 70 && !line.includes('\n')) return line;
      const rows = items.map(
        (item) => `${unit}${indentRest(item, unit)}${item.startsWith('...') ? '' : ','}`,
      );
      return `${open}\n${rows.join('\n')}\n${close}`;
    },
  };
}
