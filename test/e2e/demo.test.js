import { expect, it } from 'vitest';
import { playStory } from '../../demo/story.js';
import { useWorld } from '../support/world.js';

const world = useWorld();

it("the demo's story runs from a rejection to a lifted block", async () => {
  const lines = [];
  await playStory(world.github, world.app.settle, (line) => lines.push(line));

  const scenes = lines
    .join('\n')
    .split(/^\d\. /m)
    .slice(1);
  expect(scenes[0]).toContain('Recorded the rejection of');
  expect(scenes[1]).toMatch(/`moment` was rejected[^]*takes 6 parameters[^]*Check "Patterns": failure/);
  expect(scenes[2]).toContain('| Observer `Stock` |');
  expect(scenes[3]).toMatch(/no longer blocks[^]*Check "Patterns": neutral/);
});
