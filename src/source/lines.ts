/** Lines of a file, counted from 1, both ends included. */
export interface Span {
  start: number;
  end: number;
}

export function formatSpan({ start, end }: Span): string {
  return `${start}-${end}`;
}

export function lineSpan(line: number): Span {
  return { start: line, end: line };
}

export function contains(span: Span, line: number): boolean {
  return line >= span.start && line <= span.end;
}

/** Maps offsets to line numbers as git counts them: only `\n` ends a line. */
export function lineFinder(text: string): (offset: number) => number {
  const starts = [0];
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) starts.push(at + 1);
  return (offset) => {
    let low = 0;
    let high = starts.length;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if ((starts[middle] ?? 0) <= offset) low = middle + 1;
      else high = middle;
    }
    return low;
  };
}
