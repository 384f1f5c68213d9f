import type { Ignore } from '../types.ts';

const IGNORE = /(?:\/\/|\/\*+)[ \t]*patterns-ignore[ \t]+([a-z-]+(?:[ \t]*,[ \t]*[a-z-]+)*)/;
const NOT_CODE = /^\s*(\/\/|\/\*|\*|$)/;

/** Each `// patterns-ignore <rule>: <reason>`, with the line of code that it stands on or above. */
export function findIgnores(text: string): Ignore[] {
  if (!text.includes('patterns-ignore')) return [];
  const ignores: Ignore[] = [];
  let pending: string[] = [];
  text.split('\n').forEach((line, index) => {
    pending.push(...(IGNORE.exec(line)?.[1]?.split(/[\s,]+/) ?? []));
    if (pending.length === 0 || NOT_CODE.test(line)) return;
    ignores.push({ rules: pending, line: index + 1 });
    pending = [];
  });
  return ignores;
}
