import { paragraph } from '../report/document.ts';
import { modeItems } from '../report/guidance.ts';
import { MODES } from '../review/modes/mode.ts';
import { InputError } from '../source/problem.ts';
import { nameList } from '../source/wording.ts';
import { listAllowances } from '../store/allowances.ts';
import { saveOverride } from '../store/mode-overrides.ts';
import { isPaused } from '../store/pauses.ts';
import { parseArguments } from './arguments.ts';
import { choice } from './choice.ts';
import { pullOf, type Verb } from './verb.ts';

export const status: Verb = {
  name: 'status',
  usage: '',
  summary: 'Say which modes fired here, and on what signal',
  access: 'author',
  async run(_text, context) {
    const { store, pull } = context;
    const { waivers } = await listAllowances(store, pull === undefined ? [] : [pull]);
    return {
      blocks: [
        { list: modeItems(await context.modes()) },
        paragraph(
          waivers.length > 0 && `Waived here: ${nameList(waivers.map(({ key }) => key))}.`,
          pull !== undefined && (await isPaused(store, pull)) && 'Comments are paused.',
        ),
      ],
    };
  },
};

export const mode: Verb = {
  name: 'mode',
  usage: '<force, disable or auto> [mode]',
  summary: 'Override the modes for this pull request. Whether the check blocks never depends on them',
  access: 'write',
  run(text, context) {
    const pull = pullOf(context, 'mode');
    const [first, ...rest] = parseArguments(text, {}).words;
    const setting = choice('setting', first, ['force', 'disable', 'auto'] as const);
    const named = rest.flatMap((word) => choice('mode', word, MODES) ?? []);
    if (!setting || (setting === 'force' && named.length === 0))
      throw new InputError(
        `Say what to do with which mode, as in \`/patterns mode force prospective\`. The modes are ${nameList(MODES)}.`,
      );
    const modes = named.length > 0 ? named : MODES;
    const done = { force: 'Forced', disable: 'Disabled', auto: 'Back on automatic' }[setting];
    return Promise.resolve({
      blocks: [paragraph([{ strong: `${done}:` }, ` ${nameList(modes)}, for this pull request.`])],
      async write(scope) {
        for (const each of modes)
          await saveOverride(scope, { pull_number: pull, mode: each, setting, at: context.at });
      },
      recheck: 'this',
    });
  },
};
