import type { Command } from 'commander';

export const EXAMPLES = [
  'review --base main',
  'replay --last 20',
  'suggest src --priority high',
  'detect src --pattern observer',
  'evaluate src --detailed',
  'introduce --scope src --pattern strategy',
  'explain strategy',
  'revisit "team > 10 OR after 2030-01" --fact team=6',
  'decisions mine',
  'decisions list --format json',
  'init',
];

/** All of them under the program's help, and its own under each command's. */
export function addExamples(program: Command): void {
  for (const command of [program, ...program.commands]) {
    const own = EXAMPLES.filter((example) => command === program || example.split(' ')[0] === command.name());
    if (own.length > 0)
      command.addHelpText(
        'after',
        `\nExamples:\n${own.map((example) => `  patterns ${example}`).join('\n')}`,
      );
  }
}
