import { paragraph, section, type Item } from '../report/document.ts';
import { InputError } from '../source/problem.ts';
import { unknownName } from '../source/wording.ts';
import { ANALYSIS_VERBS } from './analysis-verbs.ts';
import { firstWord } from './arguments.ts';
import { context } from './context.ts';
import { attach, confirm, forget, link, reaffirm, update } from './edit-verbs.ts';
import { explain } from './explain.ts';
import { fact } from './fact.ts';
import { introduce } from './introduce.ts';
import { mode, status } from './mode-verbs.ts';
import { decisions, graph, why } from './recall-verbs.ts';
import { constrain, reject, remember } from './record-verbs.ts';
import { dismiss, pause, resume, review, waive } from './review-verbs.ts';
import type { CommandContext, Outcome, Verb } from './verb.ts';

const help: Verb = {
  name: 'help',
  usage: '',
  summary: 'Show this list',
  access: 'author',
  run() {
    const itemsFor = (access: Verb['access']): Item[] =>
      VERBS.filter((verb) => verb.access === access).map(({ name, usage, summary }) => ({
        line: [{ code: `/patterns ${name} ${usage}`.trim() }, `: ${summary}.`],
      }));
    const blocks = [
      ...section("For the pull request's author, or with write access", itemsFor('author')),
      ...section('With write access', itemsFor('write')),
      paragraph("With no path, the scope is the pull request's changed files."),
    ];
    return Promise.resolve({ blocks });
  },
};

const VERBS: Verb[] = [
  ...[...ANALYSIS_VERBS, introduce, explain, review, status, decisions, why, graph, context, help],
  ...[reject, constrain, remember, update, confirm, reaffirm, forget, link, attach, fact],
  ...[waive, dismiss, mode, pause, resume],
];

/** Runs what follows `/patterns`. Bad input and a lack of permission are answers too, and change nothing. */
export async function runCommand(command: string, scene: CommandContext): Promise<Outcome> {
  const { caller } = scene;
  try {
    const [typed, text] = firstWord(command);
    const name = typed.toLowerCase().replace(/^--|[.:,!?]+$/g, '') || help.name;
    const verb = VERBS.find((candidate) => candidate.name === name || candidate.alias === name);
    if (!verb) {
      const known = VERBS.flatMap((candidate) => [
        candidate.name,
        ...(candidate.alias ? [candidate.alias] : []),
      ]);
      throw new InputError(`${unknownName('command', name, known)} \`/patterns help\` lists them all.`);
    }
    if (!(verb.access === 'author' && caller.isAuthor) && !(await caller.canWrite())) {
      const orAuthor = verb.access === 'author' ? ", unless you are the pull request's author" : '';
      throw new InputError(
        `\`/patterns ${verb.name}\` needs write access to this repository${orAuthor}. Nothing was changed.`,
      );
    }
    return await verb.run(text, scene);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { blocks: [paragraph(error.message)] };
  }
}
