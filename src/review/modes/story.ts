import type { CommitStep } from '../../rules/workflows.ts';
import type { Change } from '../../source/change.ts';
import { classOfPath, isSource } from '../../source/file-class.ts';
import { boilerplateOf, sentencesOf, type Sentence } from '../../source/prose.ts';
import { readTexts, type Snapshot } from '../../source/snapshot.ts';

const TEMPLATE = /^(\.github\/|docs\/)?(pull_request|issue)_template(\/[^/]+)?(\.(md|ya?ml|txt))?$/i;
const MAX_TEMPLATES = 20;
const MAX_COMMENTED_FILES = 300;
const MAX_COMMENT_LINES = 500;

/** What people have written about a change or an issue. */
export interface Story {
  title: string;
  body: string;
  /** Oldest first. */
  commits?: readonly CommitStep[];
  isDraft?: boolean;
}

export interface Passage {
  where: 'the title' | 'the description' | 'a commit message' | 'a code comment';
  sentence: Sentence;
}

function passages(where: Passage['where'], text: string, boilerplate?: ReadonlySet<string>): Passage[] {
  return sentencesOf(text, boilerplate).map((sentence) => ({ where, sentence }));
}

/** `base` has the templates, whose lines are not the writer's own. */
export async function passagesOf({ title, body, commits = [] }: Story, base: Snapshot): Promise<Passage[]> {
  const templates = body ? [...base.files.keys()].filter((path) => TEMPLATE.test(path)) : [];
  const boilerplate = boilerplateOf((await readTexts(base, templates.slice(0, MAX_TEMPLATES))).values());
  return [
    // A label in brackets, as in `[Feature] Add`, reads like one before a colon.
    ...passages('the title', title.replace(/^\s*\[([^[\]]*)]:?/, '$1:')),
    ...passages('the description', body, boilerplate),
    ...commits
      .filter(({ message }) => !/^(Merge|Revert) /.test(message))
      .flatMap(({ message }) => passages('a commit message', message.replace('\n', '\n\n'), boilerplate)),
  ];
}

/** The comments that a change adds to product code. */
export async function commentPassages(change: Change): Promise<Passage[]> {
  const files = change.files.filter(({ path }) => isSource(path) && classOfPath(path) === 'product');
  const lines = await change.addedText(files.slice(0, MAX_COMMENTED_FILES));
  return lines
    .flatMap((line) => /^\s*(?:\/\/+|\/?\*+)(.*)|\s\/\/ (.*)/.exec(line)?.slice(1).join('') ?? [])
    .slice(0, MAX_COMMENT_LINES)
    .flatMap((comment) => passages('a code comment', comment.trim()));
}
