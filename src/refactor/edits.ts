import type { ts } from 'ts-morph';
import { unsafe } from './refusal.ts';

/** Replaces a range of a file's text. */
export interface Edit {
  file: ts.SourceFile;
  start: number;
  end: number;
  text: string;
}

export function replace(node: ts.Node, text: string): Edit {
  return { file: node.getSourceFile(), start: node.getStart(), end: node.end, text };
}

export function insert(file: ts.SourceFile, at: number, text: string): Edit {
  return { file, start: at, end: at, text };
}

export function applyEdits(text: string, edits: readonly Omit<Edit, 'file'>[], offset = 0): string {
  let [result, reached] = ['', offset];
  for (const { start, end, text: added } of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    if (start < reached) unsafe('Two parts of the rewrite overlap.');
    result += text.slice(reached - offset, start - offset) + added;
    reached = end;
  }
  return result + text.slice(reached - offset);
}
