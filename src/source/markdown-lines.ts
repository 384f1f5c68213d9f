import type { Nodes } from 'mdast';
import { fromMarkdown } from 'mdast-util-from-markdown';

// The Markdown parser is slow on thousands of these in a row, and only blocks matter here.
const INLINE_MARKUP = /[*_[\]!&\\]/g;

export function withPlainLineEnds(text: string): string {
  return text.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n');
}

/** The lines, from 1, that begin inside a quote, code or an HTML comment. */
export function hiddenLines(text: string, { inlineCode = true } = {}): Set<number> {
  const hidden = new Set<number>();
  const outline = text
    .replace(INLINE_MARKUP, (mark) => (mark === '!' ? mark : 'x'))
    .replace(/^([ >+-]{40})[ >+-]+/gm, '$1');
  const waiting: Nodes[] = [fromMarkdown(outline)];
  for (const node of waiting) {
    const { start, end } = node.position ?? {};
    const isHiding =
      node.type === 'code' ||
      (node.type === 'inlineCode' && inlineCode) ||
      node.type === 'blockquote' ||
      (node.type === 'html' && /^\s*<(!--|pre|code|blockquote)/i.test(node.value));
    if (isHiding && start && end)
      for (let line = start.line + (start.column > 4 ? 1 : 0); line <= end.line; line++) hidden.add(line);
    else if ('children' in node) waiting.push(...node.children);
  }
  return hidden;
}
