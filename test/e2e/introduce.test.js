import { expect, it } from 'vitest';
import { CLEAN, longFunction } from '../support/samples.js';
import { useWorld } from '../support/world.js';

const world = useWorld();
const { after, say } = world;
const OWN = `${longFunction().replace('export ', '')}export const stay = book(1, 2, 3, 4, 5, 6);\n`;
const fenced = (body, language) => new RegExp(`^\`\`\`${language}\n([^]*?\n)\`\`\`$`, 'm').exec(body)?.[1];

/** What "Commit suggestion" makes of a file. */
function committed(text, { body, line, start_line: first = line }) {
  const lines = text.split(/(?<=\n)/);
  return [...lines.slice(0, first - 1), fenced(body, 'suggestion'), ...lines.slice(line)].join('');
}

it('posts a change that fits one hunk as a suggestion, once, and never pushes', async () => {
  const repository = await world.repository({ '.github/patterns.yml': 'max_comments: 0' });
  const pull = await after(repository.openPull({ files: { 'src/book.js': OWN } }));
  world.github.inject('pulls/create-review-comment', { status: 502, stored: true });
  expect(
    await say(
      repository,
      pull,
      'contributor',
      '/patterns introduce scope:“src/book.js” pattern:“parameter-object”',
    ),
  ).toContain('one click');
  expect(pull.reviewComments.map((comment) => committed(OWN, comment))).toEqual([
    expect.stringMatching(/^function book\(\{ guest,[^]*\nexport const stay = book\(\{ guest: 1,.*\n$/),
  ]);
  expect(pull.heads).toHaveLength(1);
});

it('otherwise posts a diff that git accepts', async () => {
  const repository = await world.repository({
    'src/book.js': longFunction(),
    'src/use.js': "import { book } from './book.js';\nbook('<!-- @all -->');\n\n",
  });
  const pull = await after(repository.openPull({ files: { 'src/add.js': CLEAN } }));
  const reply = await say(
    repository,
    pull,
    'contributor',
    '/patterns introduce parameter-object src/book.js',
  );
  repository.git.git(['read-tree', pull.head]);
  repository.git.git(['apply', '--cached', '-'], { input: fenced(reply, 'diff') });
  expect(repository.git.git(['show', ':src/use.js'])).toContain("book({ guest: '<!-- @all -->' })");
  expect(pull.reviewComments).toEqual([]);
  expect(
    await say(repository, pull, 'contributor', '/patterns introduce scope:"../x" pattern:"strategy"'),
  ).toContain('outside the repository');
});

it("offers the command in a smell's comment, with the suggestion for as long as it holds", async () => {
  const repository = await world.repository();
  const code = OWN.replaceAll('cot', 'cot, pets, view');
  const pull = await after(repository.openPull({ files: { 'src/book.js': code } }));
  const [comment] = pull.reviewComments;
  expect(comment.body).toContain('`/patterns introduce scope:"src/book.js#book" pattern:"parameter-object"`');
  expect(committed(code, comment)).toContain('book({ guest: 1,');

  await after(repository.pushToPull(pull, { 'src/book.js': code.replace('(1,', '(9,') }));
  expect(fenced(comment.body, 'suggestion')).toBeUndefined();
});
