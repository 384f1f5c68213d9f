import type { Nodes } from 'mdast';
import { fromMarkdown } from 'mdast-util-from-markdown';

export const MAX_COMMANDS = 10;
// The Markdown parser is slow on thousands of these in a row, and only blocks matter here.
const INLINE_MARKUP = /[*_[\]!&\\]/g;

const PREFIX = /^[ \u00a0]{0,3}\/(?:design-)?patterns(?=\s|$)/i;

export function mentionsCommand(body: string): boolean {
  return /\/(design-)?patterns/i.test(body);
}

/** What follows `/patterns` on each line that starts with it, outside quotes, code and HTML comments. */
export function findCommands(body: string): string[] {
  const text = body.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n');
  const hidden = hiddenLines(text);
  return text
    .split('\n')
    .flatMap((line, index) =>
      PREFIX.test(line) && !hidden.has(index + 1) ? [line.replace(PREFIX, '').trim()] : [],
    );
}

function hiddenLines(text: string): Set<number> {
  const hidden = new Set<number>();
  const outline = text
    .replace(INLINE_MARKUP, (mark) => (mark === '!' ? mark : 'x'))
    .replace(/^([ >+-]{40})[ >+-]+/gm, '$1');
  const waiting: Nodes[] = [fromMarkdown(outline)];
  for (const node of waiting) {
    const { start, end } = node.position ?? {};
    const isHiding =
      node.type === 'code' ||
      node.type === 'inlineCode' ||
      node.type === 'blockquote' ||
      (node.type === 'html' && /^\s*<(!--|pre|code|blockquote)/i.test(node.value));
    if (isHiding && start && end)
      for (let line = start.line + (start.column > 4 ? 1 : 0); line <= end.line; line++) hidden.add(line);
    else if ('children' in node) waiting.push(...node.children);
  }
  return hidden;
}
