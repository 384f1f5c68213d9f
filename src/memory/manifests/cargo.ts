import type { Dependency } from './dependency.ts';
import { lineNaming, parseToml, tableAt } from './toml.ts';

const SECTIONS = ['dependencies', 'dev-dependencies', 'build-dependencies'];

export function readCargoToml(text: string): Dependency[] {
  const root = parseToml(text);
  const holders = [root, tableAt(root, 'workspace'), ...Object.values(tableAt(root, 'target'))];
  return holders
    .flatMap((holder) => SECTIONS.flatMap((section) => Object.entries(tableAt(holder, section))))
    .map(([key, settings]) => {
      const renamed = tableAt(settings).package;
      return { name: typeof renamed === 'string' ? renamed : key, line: lineNaming(text, key) };
    });
}
