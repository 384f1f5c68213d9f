import type { Commit } from '../../source/history.ts';
import { memoizeWeakly, unique } from '../../source/lists.ts';

// A squashed branch can list hundreds of commits. What matters is said early, and briefly.
const MAX_MESSAGE_LENGTH = 6000;
const MAX_STATEMENTS = 80;
const MAX_STATEMENT_LENGTH = 400;
// An editor wraps a paragraph only after a line has grown this long.
const WRAPPED_LINE_LENGTH = 55;

const TRAILER = /^([a-z-]{1,20}-by:|change-id:|#\s|conflicts:|-{3}|`{3}|\(cherry picked)/i;
const LABEL = /^[a-z]{2,12}(\([^()]{0,60}\))?!?: /i;
const PULL_MERGE = /^Merge pull request #(\d{1,9})\b/;
const PULL_SUFFIX = / ?\(#(\d{1,9})\)$/;

export interface Message {
  subject: string;
  /** What the commit is called: its subject, or the title of the pull request that it merges. */
  title: string;
  /** The sentences and list items after the title. */
  body: string[];
  pull?: string;
}

/** Without a leading `fix(scope):` or a closing `(#12)`. */
export function bareTitle(subject: string): string {
  return subject.replace(PULL_SUFFIX, '').replace(LABEL, '').trim();
}

function unwrapped(lines: readonly string[]): string[] {
  const continues = (line: string, above = ''): boolean =>
    above.length >= WRAPPED_LINE_LENGTH &&
    /^ {0,2}[^\s*-]/.test(line) &&
    !above.startsWith(' ') &&
    !LABEL.test(line.trim());
  return lines
    .map((line, index) => (continues(line, lines[index - 1]) ? ' ' : '\n') + line.trim())
    .join('')
    .split('\n');
}

function statementsOf(lines: readonly string[]): string[] {
  return unwrapped(lines.filter((line) => !TRAILER.test(line)))
    .flatMap((paragraph) =>
      paragraph
        .replace(/\s+/g, ' ')
        .replace(/^[*-] /, '')
        .split(/(?<=[.!?]) (?=[A-Z@`])/),
    )
    .map((statement) => statement.slice(0, MAX_STATEMENT_LENGTH))
    .filter(Boolean)
    .slice(0, MAX_STATEMENTS);
}

export const readMessage = memoizeWeakly(({ message }: Commit): Message => {
  const [first = '', ...lines] = message.slice(0, MAX_MESSAGE_LENGTH).replaceAll('’', "'").split(/\r?\n/);
  const subject = first.slice(0, MAX_STATEMENT_LENGTH).trim();
  const statements = statementsOf(lines);
  const merged = PULL_MERGE.exec(subject)?.[1];
  const title = bareTitle((merged === undefined ? undefined : statements[0]) ?? subject);
  return {
    subject,
    title,
    body: unique(statements.map(bareTitle)).filter((statement) => statement !== title),
    pull: merged ?? PULL_SUFFIX.exec(subject)?.[1],
  };
});

/** Lower-case words. A package's name is one word, and so is each mark that divides a sentence. */
export function tokensOf(statement: string): string[] {
  return statement.toLowerCase().match(/@?[\p{L}\d]+(?:[./_'-][\p{L}\d]+)*|[-=]>|[→,;:&(]/gu) ?? [];
}
