import type { Project } from '../facts/project.ts';
import type { SourceFile } from '../facts/source-file.ts';
import { isTypeScript } from '../source/file-class.ts';
import { fill, type SmellSignature } from './signatures.ts';
import { stacksOf } from './stack/detect-stack.ts';

/** The key of the decision that rules a pattern out at a path, if any does. */
export type RejectionFinder = (pattern: string, path: string) => string | undefined;

/** What to do about a smell, in this code's names and its stack's idiom. */
export interface Remedy {
  refactoring: string;
  patterns: string[];
  advice: string;
  sketch?: { before: string; after: string };
}

interface Place {
  file: SourceFile;
  project: Project;
}

export function remedyFor(
  signature: SmellSignature,
  words: Readonly<Record<string, string>>,
  place: Place,
  rejectionOf: RejectionFinder,
): Remedy {
  const { path } = place.file;
  const patterns = signature.patterns.filter((id) => rejectionOf(id, path) === undefined);
  const key = signature.leads_to && rejectionOf(signature.leads_to, path);
  if (key)
    return {
      refactoring: 'Extract Function',
      patterns,
      advice: `The usual remedy is ruled out by \`${key}\`, so gather this into one well-named function, where it is written once.`,
    };

  const idioms = idiomsAt(place);
  const inIdiom = (byStack: Record<string, string>, plain: string): string =>
    fill(idioms.map((id) => byStack[id]).find(Boolean) ?? plain, words);
  return {
    refactoring: signature.refactoring,
    patterns,
    advice: inIdiom(signature.stack_advice, signature.advice),
    sketch: { before: fill(signature.before, words), after: inIdiom(signature.stack_after, signature.after) },
  };
}

/** The stacks whose advice fits a file, the most particular first. */
function idiomsAt({ file, project }: Place): string[] {
  // A package can hold a server and its front end, so advice for components goes to component files only.
  const fitting = stacksOf(project.layout)
    .of(file.path)
    .filter(({ confidence }) => confidence !== 'low')
    .map(({ signature }) => signature)
    .filter(({ extensions }) => extensions.length === 0 || extensions.some((end) => file.path.endsWith(end)));
  return [...fitting.map(({ id }) => id), ...(isTypeScript(file.path) ? ['typescript'] : [])];
}
