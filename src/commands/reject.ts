import { loadProject } from '../facts/load-project.ts';
import type { SourceFile } from '../facts/source-file.ts';
import { keyFor, packagesNamedBy, patternNamedBy } from '../memory/approach.ts';
import { compileMatcher } from '../memory/breaches.ts';
import {
  defaultEnforcement,
  hasMatcher,
  isLive,
  revisitStatus,
  STATED_CERTAINTY,
  type Decision,
  type Matcher,
} from '../memory/decision.ts';
import { isKey, KEY_RULE, normalKey } from '../memory/decisions-file.ts';
import { manifestFormat } from '../memory/manifests/index.ts';
import { readPackageUses } from '../memory/package-uses.ts';
import { parseCondition } from '../memory/revisit/parse.ts';
import { decisionItem } from '../report/decisions.ts';
import { paragraph } from '../report/document.ts';
import { detectPatterns } from '../rules/detect-patterns.ts';
import { globFault } from '../source/globs.ts';
import { InputError } from '../source/problem.ts';
import { count } from '../source/wording.ts';
import { saveDecisions } from '../store/decisions.ts';
import { parseArguments, unquote } from './arguments.ts';
import type { CommandContext, Verb } from './verb.ts';

const USAGE = '<approach> because <why> [instead <what>] [revisit when <condition>]';
const OPTION =
  /(?:^|\s)(?:(?:--|[–—])(?:key|packages)[= ]\s*|(?:key|packages):(?=["“]))(?:["“][^"”]*["”]|\S+)/gi;
// "instead of" and a closing "instead" are part of the reason.
const INSTEAD = /\s+instead[:,]?\s+(?!of\b)(?=[^\s.])/i;
const REVISIT = /\s+revisit[ _-]when\b:?\s*/i;

export interface Rejection {
  approach: string;
  why: string;
  instead?: string;
  revisitWhen?: string;
  key: string;
  match: Matcher;
}

function cut(text: string, separator: RegExp): [before: string, after?: string] {
  const match = separator.exec(text);
  const tidy = (part: string): string => unquote(part.trim().replace(/[,;]$/, ''));
  return match
    ? [tidy(text.slice(0, match.index)), tidy(text.slice(match.index + match[0].length))]
    : [tidy(text)];
}

export function parseRejection(text: string): Rejection {
  const { options } = parseArguments((text.match(OPTION) ?? []).join(' '), {
    key: 'value',
    packages: 'value',
  });
  const [approach, reasons] = cut(text.replace(OPTION, ''), /(?:^|\s+)because\b:?/i);
  if (!approach || !reasons)
    throw new InputError(`Say what is rejected and why: \`/patterns reject ${USAGE}\`.`);
  const [beforeRevisit, afterRevisit] = cut(` ${reasons}`, REVISIT);
  const [why, earlyInstead] = cut(beforeRevisit, INSTEAD);
  const [revisitWhen, lateInstead] = afterRevisit === undefined ? [] : cut(afterRevisit, INSTEAD);
  if (!why) throw new InputError('The reason after `because` is missing.');
  if (revisitWhen !== undefined) parseCondition(revisitWhen);

  const key = options.key ?? keyFor(approach);
  if (!isKey(key) || key === 'no') throw new InputError(`${KEY_RULE} Give one with \`--key\`.`);
  return {
    approach,
    why,
    instead: earlyInstead ?? lateInstead,
    revisitWhen,
    key,
    match: matcherFor(approach, options.packages),
  };
}

function matcherFor(approach: string, typedPackages: string | undefined): Matcher {
  const pattern = typedPackages === undefined ? patternNamedBy(approach) : undefined;
  if (pattern !== undefined) return { patterns: [pattern] };
  const packages = typedPackages?.split(/[\s,]+/).filter(Boolean) ?? packagesNamedBy(approach);
  for (const glob of packages) {
    const fault = globFault(glob);
    if (fault) throw new InputError(`\`${glob}\` ${fault}.`);
  }
  return packages.length > 0 ? { packages } : {};
}

async function describeUsage({ match }: Decision, context: CommandContext): Promise<string> {
  const snapshot = await context.defaultBranch();
  const paths = [...snapshot.files.keys()].filter(manifestFormat);
  const { project, unindexed } = await loadProject(snapshot, [], context.indexing);
  const { byFile } = await readPackageUses(snapshot, project, [...paths, ...project.files.keys()]);
  const matcher = compileMatcher(match);
  const hasPattern = (file: SourceFile | undefined): boolean =>
    match.patterns !== undefined &&
    file?.class === 'product' &&
    detectPatterns(file, project, []).some(({ pattern }) => match.patterns?.includes(pattern));
  const users = [...byFile].filter(
    ([path, uses]) => uses.some((use) => matcher.matchesUse(use)) || hasPattern(project.files.get(path)),
  ).length;
  const caveat = unindexed > 0 ? ` (${count(unindexed, 'file')} not yet indexed)` : '';
  return users === 0
    ? `No manifest or product code on the default branch uses it today${caveat}.`
    : `The default branch uses it in ${count(users, 'file')} today, not counting tests${caveat}. Only new uses are flagged.`;
}

export const reject: Verb = {
  name: 'reject',
  usage: USAGE,
  summary: 'Record a rejected approach. `--packages a,b` says what to match, and `--key` names it',
  access: 'write',
  async run(text, context) {
    const { approach, why, instead, revisitWhen, key, match } = parseRejection(text);
    const earlier = (await context.decisions()).find(
      (decision) => normalKey(decision.key) === normalKey(key),
    );
    if (earlier && isLive(earlier) && earlier.source.type === 'file') {
      throw new InputError(
        `\`${earlier.key}\` is already in \`${earlier.source.path}\`. Change it there, or give this one another \`--key\`.`,
      );
    }
    const entry: Decision = {
      ...{
        key,
        kind: 'rejection',
        status: 'active',
        enforce: defaultEnforcement('rejection', match),
        certainty: STATED_CERTAINTY,
      },
      ...{
        approach,
        why,
        instead,
        decided: context.today,
        decided_by: context.actor,
        revisit_when: revisitWhen,
      },
      ...{ match, links: [], resources: [], source: { type: 'command', path: context.url } },
    };
    const revisit = revisitStatus(entry, await context.facts([entry]), context.today);
    return {
      blocks: [
        paragraph([
          {
            strong:
              earlier && isLive(earlier) ? 'Replaced the earlier rejection of' : 'Recorded the rejection of',
          },
          ' ',
          { code: approach },
          '.',
        ]),
        { list: [decisionItem(entry, revisit)] },
        paragraph(
          hasMatcher(match)
            ? await describeUsage(entry, context)
            : 'To have it enforced, give the command again with `--packages name,other`.',
        ),
      ],
      write: (scope) =>
        saveDecisions(scope, [{ entry, action: earlier ? 'changed' : 'recorded' }], context.actor),
      recheck: 'all',
    };
  },
};
