import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { DECISIONS_PATHS, type Decision } from '../memory/decision.ts';
import { normalKey, printDecisions } from '../memory/decisions-file.ts';
import { mineRepository } from '../memory/mining/local.ts';
import { decisionItem } from '../report/decisions.ts';
import { paragraph, section } from '../report/document.ts';
import { CONFIG_PATHS } from '../review/config.ts';
import { findCommit, repositoryRoot } from '../source/git.ts';
import { uniqueBy } from '../source/lists.ts';
import { describeProblem, InputError, messageOf, type Problem } from '../source/problem.ts';
import { count } from '../source/wording.ts';
import { requireCommit } from './local-change.ts';
import { fetchMemory, teamServer } from './team-server.ts';
import { pathsFrom, print, type OutputOptions, type Terminal } from './terminal.ts';
import { locate, readLocalDecisions, readLocalRecords } from './workspace.ts';

const STARTER_CONFIG = `# Every key is optional.
fail_on: decisions # or never, low, medium, high
ignore: [] # globs that get no advice
adr_paths: [] # where the ADRs are, if not in a usual folder
rules: {} # for example, large-class: { threshold: 500 }
`;

function show(
  decisions: readonly Decision[],
  problems: readonly Problem[],
  options: OutputOptions,
  terminal: Terminal,
): Promise<void> {
  return print(terminal, options, {
    blocks: [
      paragraph({ strong: `${count(decisions.length, 'decision')}.` }),
      {
        list: decisions
          .map((decision) => decisionItem(decision, undefined))
          .map((item, at) => ({
            ...item,
            details: [
              ...(item.details ?? []),
              ...(decisions[at]?.revisit_when
                ? [['Worth revisiting when ', { code: decisions[at].revisit_when }, '.']]
                : []),
            ],
          })),
      },
      ...section(
        'Not understood',
        problems.map((problem) => ({ line: describeProblem(problem) })),
      ),
    ],
    json: () => ({
      decisions: decisions.map((decision) => ({ ...decision, revisit_when: decision.revisit_when ?? null })),
      problems,
    }),
  });
}

export async function list(
  options: OutputOptions & { server?: string; repo?: string },
  terminal: Terminal,
): Promise<void> {
  if (options.server !== undefined)
    return show(
      (await fetchMemory(teamServer(options.server, terminal), options.repo)).decisions,
      [],
      options,
      terminal,
    );
  const { root } = await locate(terminal.cwd, '.');
  const mapPath = pathsFrom(terminal.cwd, root);
  const records = await readLocalRecords(terminal.cwd, root);
  const decisions = uniqueBy(
    [...(await readLocalDecisions(terminal.cwd, root)), ...records.decisions],
    ({ key }) => normalKey(key),
  );
  await show(
    decisions.map((decision) => ({
      ...decision,
      source: { ...decision.source, path: mapPath(decision.source.path) },
    })),
    records.problems.map((problem) => ({ ...problem, file: mapPath(problem.file) })),
    options,
    terminal,
  );
}

export async function mine(options: OutputOptions & { head: string }, terminal: Terminal): Promise<void> {
  const root = await repositoryRoot(terminal.cwd);
  if (root === undefined)
    throw new InputError('`decisions mine` reads history, so it needs git and a repository.');
  await show(
    await mineRepository(root, await requireCommit(root, '--head', options.head)),
    [],
    options,
    terminal,
  );
}

/** Writes the two settings files. One that exists is left as it is. */
export async function init({ cwd, stdout }: Terminal): Promise<void> {
  const { root, isRepository } = await locate(cwd, '.');
  async function create(
    paths: readonly [string, ...string[]],
    contents: () => Promise<[text: string, remark: string]>,
  ): Promise<void> {
    const existing = paths.find((path) => existsSync(join(root, path)));
    if (existing !== undefined)
      return void stdout.write(`${pathsFrom(cwd, root)(existing)} exists, and is left as it is.\n`);
    const [text, remark] = await contents();
    try {
      mkdirSync(dirname(join(root, paths[0])), { recursive: true });
      writeFileSync(join(root, paths[0]), text, { flag: 'wx' });
    } catch (error) {
      throw new InputError(`\`${paths[0]}\` could not be written: ${messageOf(error)}`);
    }
    stdout.write(`Wrote ${pathsFrom(cwd, root)(paths[0])}${remark}.\n`);
  }

  await create(CONFIG_PATHS, () => Promise.resolve([STARTER_CONFIG, '']));
  await create(DECISIONS_PATHS, async () => {
    const head = isRepository ? await findCommit(root, 'HEAD') : undefined;
    // Without `enforce`, an entry blocks as soon as its `status` line is deleted.
    const proposals = (head === undefined ? [] : await mineRepository(root, head)).map((proposal) => ({
      ...proposal,
      source: undefined,
      enforce: undefined,
      certainty: undefined,
    }));
    const advice =
      '# Proposed from the history. To put one in force, delete its `status` line. Delete those that are wrong.\n';
    return [
      (proposals.length > 0 ? advice : '') + printDecisions(proposals),
      `, with ${count(proposals.length, 'proposal')} from the history`,
    ];
  });
}
