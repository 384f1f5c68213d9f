import { blocksMerge } from '../review/conclusion.ts';
import type { Finding, Review } from '../review/findings.ts';
import { subjectOf, type Commit } from '../source/history.ts';
import { clip, count } from '../source/wording.ts';
import { paragraph, place, section, type Block } from './document.ts';
import { reviewJson } from './review-json.ts';
import type { PathMapper } from './review.ts';

export interface Replayed {
  commit: Commit;
  review: Review;
}

function commentsOf({ review }: Replayed): Finding[] {
  return review.findings.filter(({ placement }) => placement === 'inline');
}

export function replayJson(replayed: readonly Replayed[], mapPath: PathMapper): object {
  return {
    reviews: replayed.map(({ commit, review }) => ({
      commit: commit.id,
      subject: subjectOf(commit),
      ...reviewJson(review, mapPath),
    })),
  };
}

export function replayReport(replayed: readonly Replayed[], mapPath: PathMapper): Block[] {
  const sections = replayed.flatMap(({ commit, review: { conclusion, findings, settings, skipped } }) =>
    section(`${commit.id.slice(0, 10)} ${clip(subjectOf(commit), 80)} (${conclusion})`, [
      ...settings.problems.map(({ file, line, message }) => ({
        line: [place(mapPath(file), line), ' ', message],
      })),
      ...findings.map(({ file, line, message, rule, placement }) => ({
        line: [place(mapPath(file), line), ' ', message, ` (\`${rule}\`, ${placement})`],
      })),
      ...skipped.map(({ file, reason }) => ({ line: [{ code: mapPath(file) }, ' was skipped: ', reason] })),
    ]),
  );
  const comments = replayed.flatMap(commentsOf).length;
  const quiet = replayed.filter((entry) => commentsOf(entry).length === 0).length;
  const blocked = replayed.filter(({ review }) => blocksMerge(review.conclusion)).length;
  return [
    ...sections,
    paragraph([
      { strong: `${count(comments, 'inline comment')} on ${count(replayed.length, 'commit')}.` },
      ` ${quiet} would have had none, and ${blocked} would have been blocked.`,
    ]),
  ];
}
