import type { Project } from '../facts/project.ts';
import type { SourceFile } from '../facts/source-file.ts';
import { contains } from '../source/lines.ts';
import { uniqueBy } from '../source/lists.ts';
import { remedyFor, type RejectionFinder, type Remedy } from './remedies.ts';
import { required, signatures, type Level, type SmellSignature } from './signatures.ts';
import { SMELL_RULES } from './smells/index.ts';
import { findLikeEdits } from './smells/shotgun-surgery.ts';
import type { Sighting } from './smells/sighting.ts';

export const PLACEMENTS = ['inline', 'annotation', 'summary'] as const;
export type Placement = (typeof PLACEMENTS)[number];

/** What a repository has set for one rule. */
export interface RuleSetting {
  off?: boolean;
  severity?: Level;
  threshold?: number;
  placement?: Placement;
}

export type RuleSettings = Readonly<Partial<Record<string, RuleSetting>>>;

export interface SmellSettings {
  rules: RuleSettings;
  rejectionOf: RejectionFinder;
}

export interface Smell extends Omit<Sighting, 'words'>, Remedy {
  rule: string;
  file: string;
  severity: Level;
  signature: SmellSignature;
  /** Silenced by a `patterns-ignore` comment. */
  ignored: boolean;
}

/** Every sighting in a file, the latent and the ignored ones included. */
export function sightSmells(
  file: SourceFile,
  project: Project,
  settings: SmellSettings,
  earlier?: SourceFile,
): Smell[] {
  if (file.class !== 'product') return [];
  const smells = Object.entries(SMELL_RULES).flatMap(([rule, find]) => {
    const signature = required(signatures().smells.get(rule), rule);
    const { off, threshold = signature.threshold } = settings.rules[rule] ?? {};
    return (off ? [] : find({ file, earlier, project, signature, threshold })).map((sighting) =>
      toSmell(sighting, signature, file, project, settings),
    );
  });
  return smells.sort((a, b) => a.span.start - b.span.start);
}

/** The smell that shows in a change, rather than in any one version of the code. */
export function sightLikeEdits(
  edited: readonly { before: SourceFile; after: SourceFile }[],
  project: Project,
  settings: SmellSettings,
): Smell[] {
  const signature = required(signatures().smells.get('shotgun-surgery'), 'shotgun-surgery');
  const { off, threshold = signature.threshold } = settings.rules[signature.id] ?? {};
  const found = off
    ? []
    : findLikeEdits(
        edited.filter(({ after }) => after.class === 'product'),
        threshold,
      );
  return found.map(({ file, sighting }) => toSmell(sighting, signature, file, project, settings));
}

export function isReportable({ latent, ignored }: Smell): boolean {
  return !latent && !ignored;
}

/** Of the smells that are one problem seen in several places, only the first. */
export function onePerGroup<T>(items: readonly T[], smellOf: (item: T) => Smell): T[] {
  return uniqueBy(items, (item) => {
    const { rule, group } = smellOf(item);
    return group === undefined ? item : `${rule} ${group}`;
  });
}

function toSmell(
  { words, ...sighting }: Sighting,
  signature: SmellSignature,
  file: SourceFile,
  project: Project,
  settings: SmellSettings,
): Smell {
  const special = signature.cases[sighting.case ?? ''];
  return {
    ...sighting,
    ...remedyFor(
      special ? { ...signature, ...special, stack_advice: {}, stack_after: {} } : signature,
      words,
      { file, project },
      settings.rejectionOf,
    ),
    ...{
      rule: signature.id,
      file: file.path,
      signature,
      severity: settings.rules[signature.id]?.severity ?? signature.severity,
    },
    ignored: file.ignores.some(
      ({ rules, line }) => rules.includes(signature.id) && covers(line, sighting, file),
    ),
  };
}

/** The comment stands at the smell, or at the declaration around it, above any decorators. */
function covers(
  line: number,
  { header, span, anchors, symbol }: Omit<Sighting, 'words'>,
  file: SourceFile,
): boolean {
  const declarationStart = file.functions.find((fn) => fn.header === header && symbol !== '')?.span.start;
  const isAtAnchor = anchors.some((anchor) => anchor !== span && anchor.start === line);
  return (
    line === span.start ||
    line === declarationStart ||
    (symbol !== '' && contains(header, line)) ||
    isAtAnchor
  );
}
