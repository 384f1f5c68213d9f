import { RE2JS } from 're2js';
import { messageOf } from '../source/problem.ts';

const MAX_LENGTH = 500;
// RE2 takes linear time, times the size of the compiled expression, which counted repeats multiply.
const MAX_PROGRAM_SIZE = 2000;

/** Why an expression is refused, if it is. */
export function expressionFault(source: string): string | undefined {
  if (source.length > MAX_LENGTH) return `is longer than ${MAX_LENGTH} characters`;
  try {
    const expression = RE2JS.compile(source);
    if (expression.programSize() > MAX_PROGRAM_SIZE) return 'repeats too much to be matched quickly';
    return expression.test('') ? 'matches an empty line, and so nearly every line' : undefined;
  } catch (error) {
    const hint = /\(\?<?[=!]|\\[1-9]/.test(source) ? ' (RE2 has no look-around or back-references)' : '';
    return `is not a valid expression: ${messageOf(error).replace(/^error parsing regexp: /, '')}${hint}`;
  }
}

export interface Hit {
  line: number;
  /** What was matched, on one line. */
  text: string;
  /** What must be the same, in another version of the code, for it to be the same hit. */
  identity: string;
}

export function textFinder(source: string): (text: string) => Hit[] {
  const expression = RE2JS.compile(source);
  return (text) =>
    text.split('\n').flatMap((row, index) => {
      const matcher = expression.test(row) ? expression.matcher(row) : undefined;
      return matcher?.find()
        ? {
            line: index + 1,
            text: (matcher.group() ?? '').trim() || source,
            identity: row.replace(/[\s;,'"]/g, ''),
          }
        : [];
    });
}
