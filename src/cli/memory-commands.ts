import type { Command } from 'commander';
import type * as decisionCommands from './decisions.ts';
import type { McpArguments } from './mcp.ts';
import { repeated, withOutputOptions } from './output-options.ts';
import type { RevisitArguments } from './revisit.ts';
import type { Terminal } from './terminal.ts';

// Loaded when they are run, so that the other commands do not pay for them.
const fromFiles = (): Promise<typeof decisionCommands> => import('./decisions.ts');
const administer = () => import('./administer.ts');

function onDatabase(parent: Command, name: string, description: string): Command {
  return parent
    .command(name)
    .description(description)
    .requiredOption('--repo <owner/name>', 'a repository that the app is installed on');
}

export function addMemoryCommands(program: Command, terminal: Terminal): void {
  withOutputOptions(program.command('revisit'))
    .description('Try out a revisit_when condition')
    .argument('<condition>')
    .option('--fact <name=value>', 'a fact; give it once for each', repeated)
    .option('--today <date>', 'the day to judge it on')
    .option('--decided <date>', 'the day that spans count from')
    .action(async (condition: string, options: RevisitArguments) =>
      (await import('./revisit.ts')).revisit(condition, options, terminal),
    );

  program
    .command('init')
    .description('Write a starter config, and the decisions that the history suggests')
    .action(async () => (await fromFiles()).init(terminal));

  const decisions = program.command('decisions').description('List, mine, export and import decisions');
  withOutputOptions(decisions.command('list', { isDefault: true }))
    .description("List those in the repository's files and ADRs, or in the app")
    .option('--server <url>', 'ask the app, with the token in PATTERNS_TOKEN')
    .option('--repo <owner/name>', 'with --server')
    .action(async (options: Parameters<typeof decisionCommands.list>[0]) =>
      (await fromFiles()).list(options, terminal),
    );
  withOutputOptions(decisions.command('mine'))
    .description('Propose decisions from the history')
    .option('--head <ref>', 'the newest commit to read', 'HEAD')
    .action(async (options: Parameters<typeof decisionCommands.mine>[0]) =>
      (await fromFiles()).mine(options, terminal),
    );
  onDatabase(decisions, 'export', "Print the app's decisions, with their history, as decisions.yml").action(
    async ({ repo }: { repo: string }) => (await administer()).exportTo(repo, terminal),
  );
  onDatabase(decisions, 'import <file>', 'Add the decisions of a file to the app').action(
    async (file: string, { repo }: { repo: string }) => (await administer()).importFrom(file, repo, terminal),
  );

  decisions
    .command('saved')
    .description('Print what agents have saved on this machine, ready for decisions.yml')
    .action(async () => (await import('./mcp.ts')).printSaved(terminal));

  program
    .command('mcp')
    .description('Serve the memory to a coding agent, over standard input and output')
    .option(
      '--server <url>',
      "use a team's app, with the token in PATTERNS_TOKEN (default: a memory on this machine)",
    )
    .option('--repo <owner/name>', "with --server (default: the checkout's remote)")
    .option('--root <folder>', 'the checkout', '.')
    .action(async (options: McpArguments) => (await import('./mcp.ts')).serveMcp(options, terminal));

  const token = program.command('token').description("Manage tokens for the app's API");
  token
    .command('create <name>')
    .description('Print a new token, which is not shown again')
    .requiredOption('--repo <owner/name>', 'a repository that it reaches; give it once for each', repeated)
    .option('--write', 'let it report facts and save proposals too')
    .action(async (name: string, options: { repo: string[]; write?: boolean }) =>
      (await administer()).newToken(name, options, terminal),
    );
  onDatabase(token, 'list', 'List the names of the tokens').action(async ({ repo }: { repo: string }) =>
    (await administer()).showTokens(repo, terminal),
  );
  onDatabase(token, 'revoke <name>', 'Revoke a token').action(
    async (name: string, { repo }: { repo: string }) => (await administer()).revoke(name, repo, terminal),
  );
}
