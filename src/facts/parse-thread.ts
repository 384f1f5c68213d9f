import { extractAll } from './extract/extract.ts';

export interface Unparsed {
  text: string;
  extension: string;
}

/** As JSON, which crosses between threads several times as fast as the objects would. */
export default function parseAll(files: readonly Unparsed[]): string[] {
  return extractAll(files).map((extraction) => JSON.stringify(extraction));
}
