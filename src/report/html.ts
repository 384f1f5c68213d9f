import type { Inline, Item, Line } from './document.ts';
import { escapeHtml, escapeUrl, oneLine } from './escape.ts';

/** Markup that is safe to send. Only `markup` makes it, so text cannot become markup by being joined to it. */
export interface Html {
  readonly safe: string;
}

type Gap = Html | string | number | false | undefined | Gap[];

function render(gap: Gap): string {
  if (Array.isArray(gap)) return gap.map(render).join('');
  if (gap === false || gap === undefined) return '';
  return typeof gap === 'object' ? gap.safe : escapeHtml(oneLine(String(gap)));
}

export function markup(parts: TemplateStringsArray, ...gaps: Gap[]): Html {
  return { safe: parts.reduce((whole, part, at) => whole + render(gaps[at - 1]) + part) };
}

function inlineHtml(inline: Inline): Gap {
  if (typeof inline === 'string')
    return inline
      .split(/`([^`]+)`/)
      .map((piece, at) => (at % 2 === 1 ? markup`<code>${piece}</code>` : piece));
  if ('code' in inline) return markup`<code>${inline.code}</code>`;
  if ('strong' in inline) return markup`<strong>${inlineHtml(inline.strong)}</strong>`;
  const url = escapeUrl(inline.url);
  return url === undefined ? inline.link : markup`<a href="${url}" rel="noreferrer">${inline.link}</a>`;
}

export function lineHtml(line: Line): Html {
  return markup`${[line].flat().map(inlineHtml)}`;
}

export function detailsHtml({ details = [] }: Item): Html {
  return markup`${details.map((line) => markup`<p class="quiet">${lineHtml(line)}</p>`)}`;
}
