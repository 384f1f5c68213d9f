/**
 * What the product says, before it takes a format. No string here is ever read as markup: backticks around
 * a name show it as code, and every other character is shown as itself.
 */
export type Inline = string | { strong: string } | { code: string } | { link: string; url: string };

export type Line = Inline | Inline[];

export type Block =
  | { heading: string }
  | { lines: Line[] }
  | { list: Item[] }
  | { table: { head: string[]; rows: Line[][] } }
  /** A `diff` or a `suggestion` is applied by a machine, and so is shown exactly or not at all. */
  | { listing: string; language?: 'mermaid' | 'diff' | 'suggestion' }
  | { folded: string; blocks: Block[] };

export interface Item {
  line: Line;
  details?: Line[];
  /** Only a terminal shows it. */
  frame?: Frame;
}

/** Some lines of code, numbered from `first`. */
export interface Frame {
  first: number;
  marked: number;
  lines: string[];
}

type Optional<T> = T | false | undefined;

export function present<T>(entries: readonly Optional<T>[]): T[] {
  return entries.filter((entry): entry is T => entry !== false && entry !== undefined && entry !== '');
}

export function paragraph(...lines: Optional<Line>[]): Block {
  return { lines: present(lines) };
}

/** A titled list, or nothing when it would be empty. */
export function section(heading: string, items: Item[]): Block[] {
  return items.length > 0 ? [{ heading }, { list: items }] : [];
}

export function place(file: string, line: number | string): Inline {
  return { code: `${file}:${line}` };
}
