import { Command, CommanderError, Option } from 'commander';
import { ANALYSES } from '../commands/analysis.ts';
import { INTRODUCIBLE } from '../refactor/request.ts';
import { oneLine } from '../report/escape.ts';
import { ownManifest } from '../source/package-root.ts';
import { InputError } from '../source/problem.ts';
import { analyse, explain, type AnalysisOptions } from './analyse.ts';
import { addExamples } from './examples.ts';
import type { IntroduceArguments } from './introduce.ts';
import { addMemoryCommands } from './memory-commands.ts';
import { repeated, withOutputOptions } from './output-options.ts';
import type { ReplayArguments } from './replay.ts';
import type { ReviewArguments } from './review.ts';
import type { OutputOptions, Terminal } from './terminal.ts';

const EXIT = { done: 0, blocked: 1, badInput: 2 };

const OPTION_HELP: Record<string, string> = {
  pattern: 'only this pattern, such as observer',
  category: 'only this category, such as creational',
  detailed: 'list every lost point',
  smell: 'only this smell, such as large-class',
  priority: 'only low, medium or high',
  focus: 'only this category of smell, such as bloater',
};

async function serveUntilSignalled({ cwd, env, stdout }: Terminal): Promise<void> {
  const stop = new AbortController();
  // Not `once`: the folder lock's own handler ends the process at once if it finds itself the only listener.
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => stop.abort());
  // The server's libraries take a second to load, which no other command should pay.
  const { serve } = await import('../server/serve.ts');
  await serve({ folder: cwd, environment: env, output: stdout, stop: stop.signal });
}

/** Runs `patterns` and returns its exit code. */
export async function runProgram(args: readonly string[], terminal: Terminal): Promise<number> {
  let exitCode = EXIT.done;
  const { version, description } = ownManifest();
  const program = new Command('patterns')
    .description(description)
    .version(version)
    .exitOverride()
    .configureOutput({
      writeOut: (text) => terminal.stdout.write(text),
      writeErr: (text) => terminal.stderr.write(text),
    });

  withOutputOptions(program.command('review'), true)
    .description('Review a change as the app would review a pull request')
    .option('--base <ref>', 'what the change is to be merged into (default: the default branch)')
    .option('--head <ref>', 'the change (default: the working tree)')
    .addOption(
      new Option('--pr <owner/repo#N>', 'a pull request on GitHub, read with GITHUB_TOKEN').conflicts([
        'base',
        'head',
      ]),
    )
    .option('--post', 'with --pr, post the comments too')
    .option('--decisions <file>', "decisions to apply as well as the base's own")
    .option('--title <text>', "the change's title, which the modes read")
    .option('--body <text>', "the change's description, which the modes read")
    .option('--draft', 'review it as a draft')
    .option('--force-mode <mode>', 'retrospective, prospective or alert, whatever the signals', repeated)
    .option('--disable-mode <mode>', 'keep a mode from firing', repeated)
    .action(async (options: ReviewArguments) => {
      if (await (await import('./review.ts')).review(options, terminal)) exitCode = EXIT.blocked;
    });

  withOutputOptions(program.command('replay'))
    .description('Show what the app would have said of past commits')
    .requiredOption('--last <number>', 'how many commits, along first parents')
    .option('--head <ref>', 'the newest of them', 'HEAD')
    .option('--decisions <file>', "decisions to apply as well as each commit's own")
    .action(async (options: ReplayArguments) => (await import('./replay.ts')).replay(options, terminal));

  for (const analysis of ANALYSES) {
    const command = withOutputOptions(program.command(analysis.name), analysis.hasSarif)
      .alias(analysis.alias)
      .description(analysis.summary);
    for (const [name, kind] of Object.entries(analysis.options))
      command.option(kind === 'flag' ? `--${name}` : `--${name} <name>`, OPTION_HELP[name]);
    command
      .argument('[path]', 'a file or a folder', '.')
      .action((path: string, options: AnalysisOptions) => analyse(analysis, path, options, terminal));
  }

  withOutputOptions(program.command('introduce'))
    .description('Judge whether a pattern fits some code, and write the patch')
    .requiredOption('--scope <path>', 'a file or a folder, which may end in #Symbol or :line')
    .requiredOption('--pattern <name>', INTRODUCIBLE.join(', '))
    .option('--reason <text>', 'what it is for')
    .option('--write', 'apply the patch, to all of its files or to none')
    .action(async (options: IntroduceArguments) =>
      (await import('./introduce.ts')).introduce(options, terminal),
    );

  withOutputOptions(program.command('explain'))
    .description('Say what a pattern or smell is, when it fits and how it is recognised')
    .argument('[name...]', 'a pattern or a smell; none lists them all')
    .action((words: string[], options: OutputOptions) => explain(words.join(' '), options, terminal));

  addMemoryCommands(program, terminal);

  program
    .command('serve')
    .description('Run the GitHub App, or register it if there are no credentials yet')
    .action(() => serveUntilSignalled(terminal));

  withOutputOptions(program.command('doctor'))
    .description("Check the app's credentials, permissions, events and database")
    .action(async (options: OutputOptions) => {
      if (await (await import('./doctor.ts')).doctor(options, terminal)) exitCode = EXIT.blocked;
    });

  const upkeep = () => import('./upkeep.ts');
  program
    .command('migrate')
    .description("Bring the app's database up to date, as `serve` does when it starts")
    .action(async () => (await upkeep()).migrateNow(terminal));
  program
    .command('backup <file>')
    .description("Write the app's database to a file")
    .action(async (file: string) => (await upkeep()).backUpTo(file, terminal));
  program
    .command('restore <file>')
    .description('Fill a new database from a backup')
    .action(async (file: string) => (await upkeep()).restoreFrom(file, terminal));

  addExamples(program);

  try {
    await program.parseAsync(args, { from: 'user' });
    return exitCode;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.badInput;
    if (!(error instanceof InputError)) throw error;
    terminal.stderr.write(
      `${error.message
        .split('\n')
        .map((line) => `error: ${oneLine(line)}`)
        .join('\n')}\n`,
    );
    return EXIT.badInput;
  }
}
