import type { Project } from '../facts/project.ts';
import type { SourceFile } from '../facts/source-file.ts';
import { isTypeScript } from '../source/file-class.ts';
import { contains } from '../source/lines.ts';
import { fill, required, signatures, type Level, type SmellSignature } from './signatures.ts';
import { SMELL_RULES } from './smells/index.ts';
import type { Sighting } from './smells/sighting.ts';
import { stacksOf } from './stack/detect-stack.ts';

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

export interface Smell extends Omit<Sighting, 'words'> {
  rule: string;
  file: string;
  severity: Level;
  signature: SmellSignature;
  /** The refactoring, in this code's names and its stack's idiom. */
  advice: string;
  /** Silenced by a `patterns-ignore` comment. */
  ignored: boolean;
}

/** Every sighting in a file, the latent and the ignored ones included. */
export function sightSmells(file: SourceFile, project: Project, settings: RuleSettings): Smell[] {
  if (file.class !== 'product') return [];
  const smells = Object.entries(SMELL_RULES).flatMap(([rule, find]) => {
    const signature = required(signatures().smells.get(rule), rule);
    const { off, severity = signature.severity, threshold = signature.threshold } = settings[rule] ?? {};
    return (off ? [] : find({ file, project, signature, threshold })).map(({ words, ...sighting }) => ({
      ...sighting,
      rule,
      file: file.path,
      severity,
      signature,
      advice: sighting.latent ? '' : fill(adviceFor(signature, file, project), words),
      ignored: file.ignores.some(({ rules, line }) => rules.includes(rule) && covers(line, sighting, file)),
    }));
  });
  return smells.sort((a, b) => a.span.start - b.span.start);
}

export function isReportable({ latent, ignored }: Smell): boolean {
  return !latent && !ignored;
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

function adviceFor(
  { advice, stack_advice: byStack }: SmellSignature,
  file: SourceFile,
  project: Project,
): string {
  const stacks = stacksOf(project.layout)
    .of(file.path)
    .filter(({ confidence }) => confidence !== 'low');
  // A package can hold a server and its front end, so advice for components goes to component files only.
  const fitting = stacks.filter(
    ({ signature }) =>
      signature.extensions.length === 0 || signature.extensions.some((ending) => file.path.endsWith(ending)),
  );
  const ids = [
    ...fitting.map(({ signature }) => signature.id),
    ...(isTypeScript(file.path) ? ['typescript'] : []),
  ];
  return ids.map((id) => byStack[id]).find(Boolean) ?? advice;
}
