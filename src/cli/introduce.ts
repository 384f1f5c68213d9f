import { existsSync, realpathSync } from 'node:fs';
import { relative, resolve } from 'node:path';
import { patternToIntroduce, scopeIn, splitScope } from '../commands/introduce.ts';
import { holdingToday } from '../memory/decision.ts';
import { introduce as introducePattern } from '../refactor/introduce.ts';
import { introductionJson, introductionReport } from '../report/introduction.ts';
import { encodeExactly } from '../source/decode.ts';
import { innerPath } from '../source/inner-path.ts';
import { describeProblem, InputError } from '../source/problem.ts';
import { writeAllOrNone } from '../source/write-files.ts';
import { checkoutCode } from './checkout.ts';
import { cacheFor, pathsFrom, print, slashed, type OutputOptions, type Terminal } from './terminal.ts';
import { locate } from './workspace.ts';

export interface IntroduceArguments extends OutputOptions {
  scope: string;
  pattern: string;
  reason?: string;
  write?: boolean;
}

export async function introduce(options: IntroduceArguments, terminal: Terminal): Promise<void> {
  const pattern = patternToIntroduce(options.pattern);
  const cwd = realpathSync(terminal.cwd);
  const location = await locate(cwd, '.');
  const { root } = location;
  const toPath = (typed: string): string => {
    const path = resolve(cwd, typed);
    return innerPath(slashed(relative(root, existsSync(path) ? realpathSync(path) : path)) || '.', '--scope');
  };
  // Checked before the tree is read, which may be large.
  toPath(splitScope(options.scope, (path) => existsSync(resolve(cwd, path))).path);
  const cache = cacheFor(terminal, options);
  const { snapshot, policy } = await checkoutCode(location, { decisions: [], isAuthority: false }, cache);
  if (policy.problems.decisions.length > 0)
    throw new InputError(policy.problems.decisions.map(describeProblem).join('\n'));
  const request = { pattern, scope: scopeIn(snapshot, options.scope, toPath), reason: options.reason ?? '' };
  const introduction = await introducePattern(request, {
    snapshot,
    cache,
    decisions: holdingToday(policy.decisions, policy.facts, policy.today),
  });
  const isWritten = options.write === true && introduction.changes.length > 0;
  if (isWritten)
    writeAllOrNone(
      root,
      introduction.changes.map(({ path, before, after, encoding }) => ({
        path,
        before: before === undefined ? undefined : encodeExactly(before, encoding),
        after: encodeExactly(after, encoding),
      })),
    );
  const mapPath = pathsFrom(cwd, root);
  await print(terminal, options, {
    blocks: introductionReport(introduction, { place: isWritten ? 'written' : 'terminal', mapPath }),
    json: () => introductionJson(introduction, mapPath, isWritten),
  });
}
