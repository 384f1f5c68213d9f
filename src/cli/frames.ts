import type { Block, Item } from '../report/document.ts';
import { readTexts, type Snapshot } from '../source/snapshot.ts';

// More than this are for scrolling through or for a program, not for reading one by one.
const MAX_FRAMES = 30;

/** Shows the code under each item that begins with a place. `pathOf` turns a path as shown into the snapshot's. */
export async function withFrames(
  blocks: readonly Block[],
  snapshot: Snapshot,
  pathOf: (shown: string) => string,
): Promise<Block[]> {
  const placed = blocks
    .flatMap((block) => ('list' in block ? block.list : []))
    .flatMap((item) => {
      const [lead] = [item.line].flat();
      const [, file, line] =
        (typeof lead === 'object' && 'code' in lead && /^(.+):(\d+)(?:-\d+)?$/.exec(lead.code)) || [];
      return file === undefined ? [] : [{ item, path: pathOf(file), marked: Number(line) }];
    })
    .slice(0, MAX_FRAMES);
  const texts = await readTexts(
    snapshot,
    placed.map(({ path }) => path),
  );
  const framed = new Map(
    placed.map(({ item, path, marked }): [Item, Item] => {
      const first = Math.max(1, marked - 1);
      const lines = texts
        .get(path)
        ?.trimEnd()
        .split('\n')
        .slice(first - 1, marked + 1);
      return [item, { ...item, frame: lines && { first, marked, lines } }];
    }),
  );
  return blocks.map((block) =>
    'list' in block ? { list: block.list.map((item) => framed.get(item) ?? item) } : block,
  );
}
