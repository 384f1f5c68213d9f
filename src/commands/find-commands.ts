import { hiddenLines, withPlainLineEnds } from '../source/markdown-lines.ts';

export const MAX_COMMANDS = 10;
const PREFIX = /^[ \u00a0]{0,3}\/(?:design-)?patterns(?=\s|$)/i;

export function mentionsCommand(body: string): boolean {
  return /\/(design-)?patterns/i.test(body);
}

/** What follows `/patterns` on each line that starts with it, outside quotes, code and HTML comments. */
export function findCommands(body: string): string[] {
  const text = withPlainLineEnds(body);
  const hidden = hiddenLines(text);
  return text
    .split('\n')
    .flatMap((line, index) =>
      PREFIX.test(line) && !hidden.has(index + 1) ? [line.replace(PREFIX, '').trim()] : [],
    );
}
