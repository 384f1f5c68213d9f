import { createHash } from 'node:crypto';
import { mineHistory } from '../../../src/memory/mining/mine.ts';
import { blobSnapshot } from '../../../src/source/snapshot.ts';

const hash = (text) => createHash('sha1').update(text).digest('hex');

export const idOf = (step) => hash(`commit ${step}`);

export function manifest(names, section = 'dependencies') {
  return JSON.stringify({
    [section]: Object.fromEntries(
      names
        .split(' ')
        .filter(Boolean)
        .map((name) => [name, '1']),
    ),
  });
}

/**
 * Mines steps of `[message, files, overrides]`, oldest first and a day apart. `files` maps paths to
 * texts, or to null for a deletion; a string stands for the dependencies of the root `package.json`.
 */
export function mine(steps, { last = steps.length, unreadable = [], onRead = () => {} } = {}) {
  const [texts, tree] = [new Map(), new Map()];
  const commits = steps.map(([message, files = {}, overrides], step) => {
    const edits = Object.entries(typeof files === 'string' ? { 'package.json': manifest(files) } : files).map(
      ([path, text]) => {
        const edit = { path, before: tree.get(path)?.blob, after: text === null ? undefined : hash(text) };
        if (text === null) tree.delete(path);
        else tree.set(path, { blob: edit.after, size: text.length });
        if (text !== null && !unreadable.includes(text)) texts.set(edit.after, text);
        return edit;
      },
    );
    return {
      id: idOf(step),
      parents: step === 0 ? [] : [idOf(step - 1)],
      author: { name: 'Ines', email: 'ines@example.com' },
      date: new Date(Date.UTC(2024, 0, step + 1)).toISOString(),
      message,
      edits,
      ...overrides,
    };
  });
  const read = (blobs, convert) =>
    new Map(blobs.filter((blob) => texts.has(blob)).map((blob) => [blob, convert(texts.get(blob))]));
  const head = blobSnapshot(tree, async (entries) =>
    read(
      entries.map(({ blob }) => blob),
      Buffer.from,
    ),
  );
  return mineHistory(commits.toReversed().slice(0, last), head, async (blobs) => {
    onRead(blobs.map((blob) => texts.get(blob)));
    return read(blobs, String);
  });
}
