import type { Introduction } from '../refactor/introduce.ts';
import { catalogId, type Metrics } from '../refactor/request.ts';
import { signatures } from '../rules/signatures.ts';
import { paragraph, present, section, type Block } from './document.ts';

// With the rest of the report, a longer patch would not fit in a comment, and a cut one is worse than none.
const MAX_POSTED_PATCH_BYTES = 45_000;
const VERDICTS = {
  rewrite: 'Rewrite',
  plan: 'No safe rewrite',
  'over-engineering': 'Over-engineering',
  'better-pattern': 'Another pattern fits better',
  rejected: 'Rejected',
};
const PARAMETER_OBJECT = {
  benefits: ['Each argument is named where it is passed.', 'A new option breaks no caller.'],
  trade_offs: ['Calls get longer, and each makes one small object.'],
};

export interface Showing {
  place: 'comment' | 'terminal' | 'written';
  /** It is also posted as a suggestion on the diff. */
  isSuggested?: boolean;
  mapPath?: (path: string) => string;
}

export function nextSteps({ verdict, steps, changes }: Introduction): string[] {
  if (verdict !== 'rewrite') return steps;
  const odd = changes.filter(({ encoding }) => encoding !== 'utf-8');
  return [
    ...odd.map(
      ({ path, encoding }) =>
        `\`${path}\` is saved as ${encoding}, so \`git apply\` may not take the patch. \`patterns introduce --write\` keeps the encoding.`,
    ),
    "Run your formatter and your tests. The tests have not been run, and packages' types were not at hand.",
    ...steps,
  ];
}

function patchBlocks({ patch }: Introduction, { place, isSuggested }: Showing): Block[] {
  if (place === 'written') return [];
  if (place === 'terminal')
    return [
      { heading: 'Patch' },
      { listing: patch, language: 'diff' },
      paragraph('Apply it with `--write`.'),
    ];
  if (Buffer.byteLength(patch) > MAX_POSTED_PATCH_BYTES)
    return [
      paragraph(
        'The patch is too large for a comment. Run `patterns introduce` with `--write` in a checkout.',
      ),
    ];
  // A web page drops the carriage returns of a CRLF file.
  const apply = `git apply${patch.includes('\r') ? ' --ignore-whitespace' : ''}`;
  const blocks: Block[] = [
    { listing: patch, language: 'diff' },
    paragraph(`Save it to a file and give that to \`${apply}\`.`),
  ];
  return isSuggested
    ? [
        paragraph('The change is also on the diff, as a suggestion to commit with one click.'),
        { folded: 'Patch', blocks },
      ]
    : [{ heading: 'Patch' }, ...blocks];
}

export function introductionReport(introduction: Introduction, showing: Showing): Block[] {
  const {
    verdict,
    pattern,
    reason,
    problem,
    better,
    usage,
    changes,
    metrics: { before, after },
  } = introduction;
  const { mapPath = String, place } = showing;
  const { benefits, trade_offs: tradeOffs } =
    signatures().patterns.get(catalogId(pattern)) ?? PARAMETER_OBJECT;
  const items = (lines: readonly string[]) => lines.map((line) => ({ line }));
  const fits = verdict === 'rewrite' || verdict === 'plan';
  const measures = ['complexity', 'coupling', 'parameters', 'lines'] satisfies (keyof Metrics)[];
  return present<Block>([
    paragraph([{ strong: `${VERDICTS[verdict]}${better === undefined ? '' : `: ${better}`}.` }, ' ', reason]),
    ...section('Problem', items(present([problem]))),
    ...section('Benefits', items(fits ? benefits : [])),
    ...section('Trade-offs', items(fits ? tradeOffs : [])),
    ...section(
      place === 'written' ? 'Files written' : 'Files',
      items(
        changes.map(
          (change) => `\`${mapPath(change.path)}\`: ${change.before === undefined ? 'created' : 'changed'}`,
        ),
      ),
    ),
    before !== null &&
      after !== null && {
        table: {
          head: ['Measured', 'Before', 'After'],
          rows: measures.map((name) => [name, String(before[name]), String(after[name])]),
        },
      },
    ...(verdict === 'rewrite' ? patchBlocks(introduction, showing) : []),
    ...section('Using and extending it', items(present([usage]))),
    ...section(verdict === 'plan' ? 'Steps' : 'Next steps', items(nextSteps(introduction))),
  ]);
}

export function introductionJson(
  introduction: Introduction,
  mapPath: (path: string) => string,
  isWritten: boolean,
): object {
  const { verdict, reason, patch, metrics, pattern, problem, better, usage, decision, changes } =
    introduction;
  return {
    ...{
      verdict,
      reason,
      patch: patch || null,
      metrics,
      steps: nextSteps(introduction),
      pattern,
      problem,
      better,
      usage,
      decision: decision?.key,
    },
    files: changes.map(({ path, before }) => ({ file: mapPath(path), created: before === undefined })),
    written: isWritten,
  };
}
