import type { Block, Inline, Line } from './document.ts';
import { oneLine } from './escape.ts';

/** Plain text. Escape sequences in a file's name or code do not reach the terminal. */
export function toText(blocks: readonly Block[]): string {
  const parts = blocks.map((block) => ({
    text: renderBlock(block),
    gap: 'heading' in block ? '\n' : '\n\n',
  }));
  return parts
    .filter(({ text }) => text !== '')
    .map(({ text, gap }) => text + gap)
    .join('')
    .trimEnd();
}

function renderBlock(block: Block): string {
  if ('heading' in block) return oneLine(block.heading);
  if ('lines' in block) return block.lines.map(lineText).join('\n');
  if ('listing' in block)
    return block.listing
      .trimEnd()
      .split('\n')
      .map((line) => `  ${line.replace(/\r$/, '').split('\t').map(oneLine).join('\t')}`.trimEnd())
      .join('\n');
  if ('folded' in block) return `${block.folded}\n${toText(block.blocks)}`;
  if ('list' in block) {
    return block.list
      .flatMap(({ line, details = [] }) => [
        `  ${lineText(line)}`,
        ...details.map((detail) => `      ${lineText(detail)}`),
      ])
      .join('\n');
  }
  const rows = [block.table.head, ...block.table.rows].map((cells) => cells.map(lineText));
  const widths = block.table.head.map((_, column) =>
    rows.reduce((widest, cells) => Math.max(widest, cells[column]?.length ?? 0), 0),
  );
  return rows
    .map((cells) => `  ${cells.map((cell, column) => cell.padEnd(widths[column] ?? 0)).join('  ')}`.trimEnd())
    .join('\n');
}

export function lineText(line: Line): string {
  return oneLine([line].flat().map(inlineText).join(''));
}

function inlineText(inline: Inline): string {
  if (typeof inline === 'string') return inline;
  if ('link' in inline) return `${inline.link} <${inline.url}>`;
  return 'code' in inline ? inline.code : inline.strong;
}
