import { z } from 'zod';
import { ANALYSES } from '../commands/analysis.ts';
import { filesAt } from '../commands/files-at.ts';
import { reviewJson } from '../report/review-json.ts';
import { suggestForContext } from '../review/modes/context-suggestions.ts';
import { reviewChange } from '../review/review.ts';
import { survey } from '../review/survey.ts';
import { workflowsOfTools } from '../rules/workflows.ts';
import { changeOfDiff } from '../source/apply-diff.ts';
import { innerPath } from '../source/inner-path.ts';
import { overlay } from '../source/overlay.ts';
import { InputError } from '../source/problem.ts';
import { sentencesOf } from '../source/prose.ts';
import { nameList } from '../source/wording.ts';
import { readMemory } from './entries.ts';
import { text, tool, type Tool } from './tool.ts';

const MAX_DIFF_LENGTH = 2_000_000;
const NAMES: Record<string, string> = {
  detect: 'detect_patterns',
  suggest: 'suggest_patterns',
  evaluate: 'evaluate_pattern',
};

function inField<T>(field: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof InputError && !error.message.startsWith(`\`${field}\``)
      ? new InputError(`\`${field}\`: ${error.message}`)
      : error;
  }
}

const analysisTools = ANALYSES.map((analysis): Tool => {
  const options = Object.keys(analysis.options).filter((name) => analysis.options[name] === 'value');
  return tool({
    name: NAMES[analysis.name] ?? analysis.name,
    description: `${analysis.summary}.`,
    needs: 'code',
    input: {
      path: text(1000).optional().describe("A file, a folder or a glob, from the repository's root"),
      files: z
        .record(text(1000), z.string())
        .optional()
        .describe('Code that is not saved yet, by path. Without `path`, only this is looked at'),
      ...Object.fromEntries(options.map((name) => [name, text(100).optional()])),
    },
    async run({ path, files = {}, ...rest }, call) {
      const startedAt = new Date();
      const code = await call.code();
      const { config, decisions } = code.policy;
      const given = Object.entries(rest as Record<string, string>).filter(([name]) => options.includes(name));
      const prepare = (entries: typeof given) =>
        analysis.prepare(Object.fromEntries(entries), config, () => Promise.resolve([...decisions]));
      for (const entry of given) inField(entry[0], () => prepare([entry]));
      const drafts = new Map(
        Object.entries(files).map(([name, contents]) => [innerPath(name, 'files'), contents]),
      );
      const snapshot = overlay(code.snapshot, drafts);
      const scope =
        path === undefined
          ? [...(drafts.size > 0 ? drafts : snapshot.files).keys()]
          : inField('path', () => filesAt(snapshot, code.pathOf(path)));
      const surveyed = await survey(snapshot, scope, config, code.indexing);
      return (await prepare(given)(surveyed, { scope: path ?? '.', startedAt, mapPath: String })).json();
    },
  });
});

const reviewChanges = tool({
  name: 'review_changes',
  description:
    'Review a diff, or the working tree, as the app would review a pull request. Call it before committing.',
  needs: 'code',
  input: {
    diff: z
      .string()
      .min(1)
      .max(MAX_DIFF_LENGTH)
      .optional()
      .describe('A unified diff. Without it, the working tree is reviewed'),
    base: text(200).optional().describe('In a checkout, what the change is to be merged into'),
    title: text(1000).optional(),
    body: text(20_000).optional(),
  },
  async run({ diff, base, title = '', body = '' }, call) {
    const code = await call.code();
    const working = await code.workingChange?.(base ?? (diff === undefined ? undefined : 'HEAD'));
    const patched =
      diff === undefined ? undefined : await changeOfDiff(working?.change.base ?? code.snapshot, diff);
    const change = patched?.change ?? working?.change;
    if (!change) throw new InputError('`diff` is required here: this server has no working tree.');
    const story = { title, body, commits: patched ? [] : working?.commits };
    const review = await reviewChange(change, working?.policy ?? code.policy, { ...code.indexing, story });
    const unfitting = patched?.unfitting.length
      ? [`The diff does not fit ${nameList(patched.unfitting)}, so only its hunks were read there.`]
      : [];
    return reviewJson({ ...review, gaps: [...review.gaps, ...unfitting] }, String);
  },
});

const detectWorkflow = tool({
  name: 'detect_workflow',
  description: 'Name the way of working that a run of tool calls shows, and suggest patterns for the task.',
  needs: 'read',
  input: {
    tool_sequence: z
      .array(z.string().max(100))
      .max(10_000)
      .describe('Tool names in order, such as ["Read", "Edit", "Bash"]'),
    context: z.string().max(20_000).default('').describe('What the task is'),
  },
  async run({ tool_sequence: tools, context }, call) {
    const { decisions } = await (await call.repository()).withStore('read', readMemory);
    return {
      workflows: workflowsOfTools(tools, context).map(({ signature: { id, name }, ...found }) => ({
        pattern: id,
        name,
        ...found,
      })),
      suggestions: suggestForContext(sentencesOf(context), decisions),
    };
  },
});

export const CODE_TOOLS = [reviewChanges, ...analysisTools, detectWorkflow];
