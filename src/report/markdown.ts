import { clip } from '../source/wording.ts';
import type { Block, Inline, Item, Line } from './document.ts';
import {
  escapeCode,
  escapeHtml,
  escapeLineStart,
  escapeListing,
  escapeText,
  escapeUrl,
  joinMarkdown,
} from './escape.ts';

/** GitHub refuses a check summary past 65,535 bytes, and a comment past 65,536 characters. The rest is for our framing. */
export const MAX_BODY_BYTES = 60_000;

interface Room {
  items: number;
  characters: number;
}

/** Past `maxBytes`, lists and long texts are cut, and say so. */
export function toMarkdown(blocks: readonly Block[], maxBytes = Infinity): string {
  let markdown = render(blocks, { items: Infinity, characters: Infinity });
  for (let items = 128; items >= 1 && Buffer.byteLength(markdown) > maxBytes; items /= 2) {
    markdown = render(blocks, { items, characters: Math.max(200, items * 16) });
  }
  if (Buffer.byteLength(markdown) <= maxBytes) return markdown;
  return `${toMarkdown(blocks.slice(0, Math.floor(blocks.length / 2)), maxBytes - 100)}\n\nThe rest is cut, to fit GitHub's size limit.`;
}

function render(blocks: readonly Block[], room: Room): string {
  return blocks
    .map((block) => renderBlock(block, room))
    .filter(Boolean)
    .join('\n\n');
}

function renderBlock(block: Block, room: Room): string {
  if ('heading' in block) return `### ${renderLine(block.heading, room)}`;
  if ('lines' in block) return cut(block.lines, room, (line) => renderLine(line, room)).join('  \n');
  if ('list' in block) return cut(block.list, room, (item) => renderItem(item, room), '- ').join('\n');
  if ('listing' in block) {
    const isExact = block.language === 'diff' || block.language === 'suggestion';
    if (isExact && room.items === 1)
      return 'The patch is left out, to fit the size limit. Give this command in a comment of its own.';
    return escapeListing(
      isExact ? block.listing : clip(block.listing, room.characters),
      block.language,
      isExact,
    );
  }
  if ('folded' in block)
    return `<details><summary>${escapeHtml(block.folded)}</summary>\n\n${render(block.blocks, room)}\n\n</details>`;
  const { head, rows } = block.table;
  const row = (cells: Line[]): string =>
    `| ${cells.map((cell) => renderLine(cell, room, true)).join(' | ')} |`;
  return [row(head), `|${' --- |'.repeat(head.length)}`, ...cut(rows, room, row, '\n')].join('\n');
}

function cut<T>(
  entries: readonly T[],
  { items }: Room,
  renderEntry: (entry: T) => string,
  prefix = '',
): string[] {
  const shown = entries.slice(0, Math.max(items, 4)).map(renderEntry);
  const left = entries.length - shown.length;
  return left > 0 ? [...shown, `${prefix}…and ${left} more, past GitHub's size limit.`] : shown;
}

function renderItem({ line, details = [] }: Item, room: Room): string {
  return [
    `- ${renderLine(line, room)}`,
    ...cut(details, room, (detail) => `  - ${renderLine(detail, room)}`, '  - '),
  ].join('\n');
}

function renderLine(line: Line, room: Room, inTable = false): string {
  return escapeLineStart(joinMarkdown([line].flat().map((inline) => renderInline(inline, room, inTable))));
}

function renderInline(inline: Inline, room: Room, inTable: boolean): string {
  if (typeof inline === 'string') {
    const pieces = clip(inline, room.characters).split(/`([^`]+)`/);
    return joinMarkdown(
      pieces.map((piece, index) => (index % 2 === 1 ? escapeCode(piece, inTable) : escapeText(piece))),
    );
  }
  if ('code' in inline) return escapeCode(clip(inline.code, room.characters), inTable);
  if ('strong' in inline) return `**${renderInline(inline.strong.trim(), room, inTable)}**`;
  const [label, url] = [escapeText(clip(inline.link, room.characters)), escapeUrl(inline.url)];
  return url === undefined ? label : `[${label}](${url})`;
}
