import { classOfPath } from '../../source/file-class.ts';
import { pathMatcher } from '../../source/globs.ts';
import { memoizeWeakly } from '../../source/lists.ts';

const USUAL_FOLDER =
  /(^|\/)\.?(adrs?|(arch(itectur(e|al))?[-_ ]?|design[-_ ]|tech(nical)?[-_ ])?decisions?([-_ ]?(records?|logs?))?)\//i;
const NOT_A_RECORD =
  /(^|\/)(readme([.-]\w{2})?|_?index|toc|summary|contributing|changelog|((\d+|n+|x+|m?adr|decision|record)[-_]?)?(adr[-_]|\d+[-_])?_?template([-_](bare|minimal|short|full))*)\.\w+$|(^|\/)_?templates?\//i;
const TEST_DATA = /(^|\/)(test[-_]?data|[\w-]*[-_]tests)\//i;

const teamMatcher = memoizeWeakly((adrPaths: readonly string[]) => pathMatcher(adrPaths));

export function isAdrPath(path: string, adrPaths: readonly string[]): boolean {
  if (!/\.(md|mdx|markdown|rst)$/i.test(path) || NOT_A_RECORD.test(path)) return false;
  if (adrPaths.length > 0 && teamMatcher(adrPaths)(path)) return true;
  // Only the folders say whose it is: `0004-how-we-test.md` is no test.
  const folder = path.slice(0, path.lastIndexOf('/') + 1);
  return USUAL_FOLDER.test(folder) && classOfPath(folder) === 'product' && !TEST_DATA.test(folder);
}
