import picocolors from 'picocolors';
import { clip } from '../source/wording.ts';
import type { Block, Frame, Inline, Line } from './document.ts';
import { oneLine } from './escape.ts';

const MAX_FRAME_WIDTH = 100;

type Colours = ReturnType<typeof picocolors.createColors>;

/** Text for a terminal. Escape sequences in a file's name or code do not reach the terminal. */
export function toText(blocks: readonly Block[], isColoured = false): string {
  const colours = picocolors.createColors(isColoured);
  const parts = blocks.map((block) => ({
    text: renderBlock(block, colours),
    gap: 'heading' in block ? '\n' : '\n\n',
  }));
  return parts
    .filter(({ text }) => text !== '')
    .map(({ text, gap }) => text + gap)
    .join('')
    .trimEnd();
}

function renderBlock(block: Block, colours: Colours): string {
  const paint = (line: Line): string =>
    colours.isColorSupported
      ? [line]
          .flat()
          .map((inline) => painted(inline, colours))
          .join('')
      : lineText(line);
  if ('heading' in block) return colours.bold(colours.underline(oneLine(block.heading)));
  if ('lines' in block) return block.lines.map(paint).join('\n');
  if ('listing' in block)
    return block.listing
      .trimEnd()
      .split('\n')
      .map((line) =>
        (block.language === 'diff'
          ? ({ '+': colours.green, '-': colours.red }[line.charAt(0)] ?? String)
          : String)(`  ${line.replace(/\r$/, '').split('\t').map(oneLine).join('\t')}`.trimEnd()),
      )
      .join('\n');
  if ('folded' in block) return `${block.folded}\n${toText(block.blocks, colours.isColorSupported)}`;
  if ('list' in block) {
    return block.list
      .flatMap(({ line, details = [], frame }) => [
        `  ${paint(line)}`,
        ...details.map((detail) => `      ${paint(detail)}`),
        ...(frame ? frameLines(frame, colours) : []),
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

function painted(inline: Inline, colours: Colours): string {
  const text = oneLine(inlineText(inline));
  if (typeof inline === 'string') return text.replace(/`[^`]+`/g, (name) => colours.cyan(name));
  if ('code' in inline) return colours.cyan(text);
  const tone = /^(failure|action_required|FAULT)/.test(text)
    ? colours.red
    : /^(success|ok )/.test(text)
      ? colours.green
      : String;
  return 'strong' in inline ? tone(colours.bold(text)) : text;
}

function frameLines({ first, marked, lines }: Frame, { dim, yellow }: Colours): string[] {
  const width = String(first + lines.length - 1).length;
  const rows = lines.map((line, at) => {
    const gutter = `${String(first + at).padStart(width)} |`;
    return `    ${first + at === marked ? yellow(`> ${gutter}`) : dim(`  ${gutter}`)} ${clip(oneLine(line), MAX_FRAME_WIDTH)}`.trimEnd();
  });
  return [...rows, ''];
}
