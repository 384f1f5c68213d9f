import type { Project } from '../../facts/project.ts';
import type { Fn, SourceFile, Type } from '../../facts/source-file.ts';
import { lineSpan, type Span } from '../../source/lines.ts';
import { isType } from '../patterns/candidate.ts';
import { required, type SmellSignature } from '../signatures.ts';

/** Just over a threshold, a measure is a matter of taste. At this multiple, it is not. */
export const CLEARLY_OVER = 1.2;

/** What a smell rule saw at one place. */
export interface Sighting {
  /** The enclosing declaration, and the lines of its header. */
  symbol: string;
  header: Span;
  span: Span;
  /** The lines that show the smell best, in the order that a comment should try them. */
  anchors: Span[];
  /** What tells it from another sighting in the same symbol. It must survive edits that leave the smell. */
  evidence: string;
  /** Names by which it is known again after its symbol is renamed or moved. */
  traits: string[];
  /** Sizes that formatting cannot change. A quarter more of any makes an old smell worth a word. */
  measures: number[];
  /** Not over the threshold. Reported so that a reformat which tips it over is not taken for growth. */
  latent?: boolean;
  /** Sightings with the same group are one problem, seen in several places. */
  group?: string;
  /** How many files that problem is in. */
  spread?: number;
  /** High when the author can surely act on it here. */
  confidence: 'high' | 'medium';
  /** What was seen, with this code's names and numbers. */
  message: string;
  /** Names the signature's `cases` entry to use, where the usual remedy does not fit. */
  case?: string;
  /** For the gaps in the signature's advice. */
  words: Record<string, string>;
}

type Details = Partial<Sighting> & Pick<Sighting, 'anchors' | 'traits' | 'measures' | 'message' | 'words'>;

export function sightingIn(declaration: Type | Fn, details: Details): Sighting {
  const header = isType(declaration) ? lineSpan(declaration.line) : declaration.header;
  return {
    symbol: declaration.symbol,
    header,
    span: declaration.span,
    evidence: '',
    confidence: 'high',
    ...details,
  };
}

/** How a sentence about a declaration begins. */
export function calledOf({ symbol }: Type | Fn): string {
  return symbol ? `\`${symbol}\`` : 'This module';
}

export interface SmellContext {
  file: SourceFile;
  /** In a review, the file as it was, so that advice can point at what the change wrote. */
  earlier?: SourceFile;
  project: Project;
  signature: SmellSignature;
  /** The signature's, unless the repository sets its own. */
  threshold: number;
}

export type SmellRule = (context: SmellContext) => Sighting[];

export function wordList({ signature }: SmellContext, name: string): string[] {
  return required(signature.words[name], `${signature.id} words.${name}`);
}

export function limit({ signature }: SmellContext, name: string): number {
  return required(signature.limits[name], `${signature.id} limits.${name}`);
}
