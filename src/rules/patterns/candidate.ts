import type { Project } from '../../facts/project.ts';
import type { Fn, SourceFile, Type } from '../../facts/source-file.ts';
import type { Span } from '../../source/lines.ts';

export interface Role {
  role: string;
  name: string;
  file: string;
  line: number;
  player: Type | Fn;
}

/** A failed check of the pattern's signature. `name` fills the `{name}` in its wording. */
export interface Flaw {
  check: string;
  line: number;
  name?: string;
  /** When it is not the instance's own. */
  file?: string;
}

/** Code with the outline of a pattern. The signature's weights decide whether it is one. */
export interface Candidate {
  form: string;
  /** The declaration that is reported. */
  subject: Type | Fn;
  /** When the pattern is only a part of the subject. */
  span?: Span;
  symbol?: string;
  /** How many uses a coding pattern's candidate sums up. */
  uses?: number;
  signals: Record<string, boolean>;
  /** Types confirm the structure. */
  typed: boolean;
  roles: Role[];
  /** Names besides those of its roles that may be conventional, such as the field that holds a role. */
  names?: string[];
  /** The functions that carry out the pattern. */
  operations: Fn[];
  flaws: Flaw[];
}

export type PatternRule = (file: SourceFile, project: Project) => Candidate[];

export function isType(declaration: Type | Fn): declaration is Type {
  return 'members' in declaration;
}

export function lineOf(declaration: Type | Fn): number {
  return isType(declaration) ? declaration.line : declaration.header.start;
}

export function role(name: string, player: Type | Fn): Role {
  return {
    role: name,
    name: player.symbol || player.name,
    file: player.file.path,
    line: lineOf(player),
    player,
  };
}

export function roles(name: string, players: readonly (Type | Fn | undefined)[]): Role[] {
  return players.flatMap((player) => (player ? [role(name, player)] : []));
}

/** A flaw at a declaration, or none when the check found nothing. */
export function flawAt(check: string, place: Type | Fn | false | undefined, name?: string): Flaw[] {
  return place ? [{ check, line: lineOf(place), name: name ?? place.symbol, file: place.file.path }] : [];
}

/** A flaw on a line of the instance's own file, or none when the check found nothing. */
export function flawOn(check: string, site: { line: number } | false | undefined, name?: string): Flaw[] {
  return site ? [{ check, line: site.line, name }] : [];
}
