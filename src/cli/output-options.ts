import { Option, type Command } from 'commander';
import { FORMATS } from './terminal.ts';

export function withOutputOptions(command: Command, hasSarif = false): Command {
  const formats = hasSarif ? [...FORMATS, 'sarif'] : FORMATS;
  return command
    .addOption(new Option('--format <format>', 'how to print the result').choices(formats).default('text'))
    .option('--no-cache', 'neither read nor write the cache of parsed files');
}

/** For an option that may be given several times. */
export function repeated(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}
