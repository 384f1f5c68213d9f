import { extract } from './extract/extract.ts';

export interface Unparsed {
  text: string;
  extension: string;
}

/** As JSON, which crosses between threads several times as fast as the objects would. */
export default function parseAll(files: readonly Unparsed[]): string[] {
  return files.map(({ text, extension }) => JSON.stringify(extract(text, extension)));
}
