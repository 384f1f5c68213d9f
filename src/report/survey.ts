import type { Survey } from '../review/survey.ts';
import { bandOf, type PatternInstance } from '../rules/detect-patterns.ts';
import { gradeOf, type Evaluation } from '../rules/evaluation/evaluate.ts';
import { CRITERIA } from '../rules/signatures.ts';
import type { Suggestion } from '../rules/suggestions.ts';
import { formatSpan } from '../source/lines.ts';
import { groupBy } from '../source/lists.ts';
import { count } from '../source/wording.ts';
import { paragraph, place, section, type Block, type Item } from './document.ts';
import { refactoringLine, skippedItems } from './items.ts';
import type { PathMapper } from './review.ts';

const BRIEF_DEDUCTIONS = 3;
// A framework's own forms run into the hundreds. The JSON has them all.
const MAX_PROVIDED_LISTED = 10;

export type Evaluated = PatternInstance & { evaluation: Evaluation };

export function criterionName(criterion: string): string {
  return criterion === 'open_closed'
    ? 'Open/closed'
    : criterion.replace('_', ' ').replace(/^./, (letter) => letter.toUpperCase());
}

function framed(survey: Survey, found: string, body: Block[], mapPath: PathMapper): Block[] {
  const { files, stack, skipped, notices } = survey;
  const stacks = [[stack.primary, stack.version].filter(Boolean).join(' '), ...stack.secondary].join(', ');
  return [
    paragraph([{ strong: `${found} in ${count(files.length, 'file')}.` }, ` Stack: ${stacks}.`]),
    ...body,
    ...section('Skipped', skippedItems(skipped, mapPath)),
    paragraph(...notices),
  ];
}

export function detectionReport(survey: Survey, instances: PatternInstance[], mapPath: PathMapper): Block[] {
  const itemOf = ({ file, span, symbol, type, confidence, adjustments }: PatternInstance): Item => ({
    line: [
      place(mapPath(file), formatSpan(span)),
      ' ',
      { code: symbol },
      `: ${type}, ${bandOf(confidence)} confidence (${confidence.toFixed(2)})`,
    ],
    details: adjustments.map(({ reason }) => reason),
  });
  const groups = [...groupBy(instances, ({ signature }) => signature)].sort(([a], [b]) =>
    a.id.localeCompare(b.id),
  );
  const sections = groups
    .filter(([{ category }]) => category !== 'coding')
    .flatMap(([{ name }, group]) => {
      const provided = group.filter(({ type }) => type !== 'custom');
      const more = provided.length - MAX_PROVIDED_LISTED;
      const listed = [
        ...group.filter(({ type }) => type === 'custom'),
        ...provided.slice(0, MAX_PROVIDED_LISTED),
      ];
      return section(name, [
        ...listed.map(itemOf),
        ...(more > 0 ? [{ line: `…and ${more} more that the stack provides.` }] : []),
      ]);
    });
  const tallies = groups
    .filter(([{ category }]) => category === 'coding')
    .map(([{ name }, group]) => ({
      line: `${name}: ${count(
        group.reduce((sum, { uses = 1 }) => sum + uses, 0),
        'use',
      )} in ${count(group.length, 'file')}`,
    }));
  return framed(
    survey,
    count(instances.length, 'pattern'),
    [...sections, ...section('Coding patterns', tallies)],
    mapPath,
  );
}

export function suggestionReport(survey: Survey, suggestions: Suggestion[], mapPath: PathMapper): Block[] {
  const itemOf = ({ smell, effort, risk, benefit }: Suggestion): Item => ({
    line: [place(mapPath(smell.file), formatSpan(smell.span)), ' ', smell.message, ` (\`${smell.rule}\`)`],
    details: [
      refactoringLine(smell),
      ...(smell.sketch
        ? [
            ['Before: ', { code: smell.sketch.before }],
            ['After: ', { code: smell.sketch.after }],
          ]
        : []),
      `Effort ${effort}, risk ${risk}, benefit ${benefit}.`,
    ],
  });
  const groups = [...groupBy(suggestions, ({ priority }) => priority)];
  const sections = groups.flatMap(([priority, group]) =>
    section(`${criterionName(priority)} priority`, group.map(itemOf)),
  );
  return framed(survey, count(suggestions.length, 'suggestion'), sections, mapPath);
}

export function evaluationReport(
  survey: Survey,
  instances: Evaluated[],
  detailed: boolean,
  mapPath: PathMapper,
): Block[] {
  const rows = instances.map(({ signature, symbol, evaluation: { scores, overall } }) => [
    [`${signature.name} `, { code: symbol }],
    `${overall.toFixed(1)} (${gradeOf(overall)})`,
    ...CRITERIA.map((criterion) => String(scores[criterion])),
  ]);
  const itemOf = ({
    signature,
    symbol,
    file,
    span,
    nativeForm,
    evaluation: { deductions },
  }: Evaluated): Item => {
    const shown = detailed ? deductions : deductions.slice(0, BRIEF_DEDUCTIONS);
    const details = shown.map(({ criterion, cost, file: where, line, issue, remedy }) => [
      `${criterionName(criterion)} −${cost}, `,
      where === file ? `line ${line}` : place(mapPath(where), line),
      `: ${issue} ${remedy}`,
    ]);
    const rest =
      shown.length < deductions.length
        ? [`${deductions.length - shown.length} more with \`--detailed\`.`]
        : [];
    return {
      line: [
        place(mapPath(file), formatSpan(span)),
        ` ${signature.name} `,
        { code: symbol },
        deductions.length > 0 ? '' : ' passes every check.',
      ],
      details: [...details, ...rest, ...(nativeForm ? [nativeForm] : [])],
    };
  };
  const table: Block[] =
    rows.length > 0
      ? [{ table: { head: ['Pattern', 'Overall', ...CRITERIA.map(criterionName)], rows } }]
      : [];
  return framed(
    survey,
    `${count(instances.length, 'hand-written pattern')} scored`,
    [...table, ...section('Where points were lost', instances.map(itemOf))],
    mapPath,
  );
}
