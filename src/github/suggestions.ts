import { paragraph } from '../report/document.ts';
import { toMarkdown } from '../report/markdown.ts';
import type { Span } from '../source/lines.ts';
import type { CommandOutcome } from '../store/schema.ts';
import { REFUSALS, unless } from './failures.ts';
import { marker, readMarker } from './markers.ts';
import type { Access } from './session.ts';

/** The lines that a comment stands on, which are those that its suggestion replaces. */
export function anchorAt({ start, end }: Span) {
  return {
    line: end,
    side: 'RIGHT' as const,
    ...(start < end && { start_line: start, start_side: 'RIGHT' as const }),
  };
}

export function suggestionFence(text: string): string {
  return toMarkdown([{ listing: `${text}\n`, language: 'suggestion' }]);
}

/** If GitHub refuses it, nothing is lost: the reply has the same change as a patch. */
export async function ensureSuggestion(
  { octokit, repo, self }: Access,
  pull: number,
  id: string,
  { file, span, text, head, summary }: NonNullable<CommandOutcome['suggestion']>,
): Promise<void> {
  const { pulls } = octokit.rest;
  const target = { ...repo, pull_number: pull };
  const posted = await octokit.paginate(pulls.listReviewComments, { ...target, per_page: 100 });
  if (posted.some((comment) => readMarker(comment, 'suggestion', self)?.[0] === id)) return;
  const body = `${marker('suggestion', id)}\n${toMarkdown([paragraph(summary)])}\n\n${suggestionFence(text)}`;
  await unless(
    REFUSALS,
    pulls.createReviewComment({ ...target, commit_id: head, path: file, ...anchorAt(span), body }),
  );
}
