import type { Commit } from '../../source/history.ts';
import { memoizeWeakly } from '../../source/lists.ts';
import { bareTitle, readMessage } from './message.ts';

const REVERT = /^(revert(s|ed|ing)?|roll(ed)? ?back|back(ed)? ?out)\b:? ?/i;
const REFERENCE = /\bThis reverts commit ([\da-f]{7,64})\b[.,]?/i;
const BOILERPLATE = /^(reversing|changes made to [\da-f]{7}|reverts \S{1,140}$)/i;

export interface Revert {
  announcement: string;
  /** What was undone, in the message's words. */
  undone: string;
  /** The start of the undone commit's id. */
  id?: string;
  /** The undone pull request. */
  pull?: string;
  /** What the author wrote besides. */
  remarks: string[];
}

function announcementIn(commit: Commit): string | undefined {
  const { subject, title, body } = readMessage(commit);
  const own = [subject, title].find((line) => REVERT.test(line));
  // In a longer list, a revert undoes a step of the branch itself, which never landed.
  const others = body.filter(
    (line) => !REFERENCE.test(line) && !BOILERPLATE.test(line) && !line.endsWith(':'),
  );
  const isWhole = others.length === 1 || REFERENCE.test(body[1] ?? '');
  return own ?? (isWhole && /^Revert ["#]/.test(others[0] ?? '') ? others[0] : undefined);
}

export const readRevert = memoizeWeakly((commit: Commit): Revert | undefined => {
  const line = announcementIn(commit);
  if (line === undefined) return undefined;
  const { body } = readMessage(commit);
  const rest = line.replace(REVERT, '');
  const quoted = /^"(.+)"/.exec(rest)?.[1];
  return {
    announcement: line,
    undone: bareTitle(quoted ?? rest),
    id: REFERENCE.exec(body.join('\n'))?.[1],
    pull: /#(\d{1,9})/.exec(quoted ?? bareTitle(rest))?.[1],
    remarks: [
      quoted === undefined ? bareTitle(rest) : rest.slice(quoted.length + 2),
      ...body.filter((other) => !/^Revert "/.test(other)),
    ]
      .map((remark) => remark.replace(REFERENCE, '').trim())
      .filter((remark) => remark !== '' && !BOILERPLATE.test(remark)),
  };
});

export function undoesRevert({ undone }: Revert): boolean {
  return REVERT.test(undone);
}
