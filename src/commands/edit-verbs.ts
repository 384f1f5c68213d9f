import {
  defaultEnforcement,
  hasMatcher,
  revisitStatus,
  STATED_CERTAINTY,
  type Decision,
} from '../memory/decision.ts';
import { normalKey } from '../memory/decisions-file.ts';
import { paragraph } from '../report/document.ts';
import { uniqueBy } from '../source/lists.ts';
import { InputError } from '../source/problem.ts';
import { clip, wordsOf } from '../source/wording.ts';
import type { DecisionEdit } from '../store/decisions.ts';
import { forgetObservations, listRefused } from '../store/observations.ts';
import { firstWord, unquote } from './arguments.ts';
import { parseStatement } from './statement.ts';
import { checkMayEdit, knownDecision, liveDecision, saving, withKey } from './stored-decisions.ts';
import type { CommandContext, Verb } from './verb.ts';

interface Editor extends Pick<Verb, 'name' | 'usage' | 'summary'> {
  done: string;
  action: DecisionEdit['action'];
  edit(decision: Decision, rest: string, context: CommandContext): Decision | Promise<Decision>;
}

/** A verb that takes a key and changes that decision. */
function editing(editor: Editor): Verb {
  const { name, usage, summary, done, action } = editor;
  return {
    ...{ name, usage, summary, access: 'write' },
    async run(text, context) {
      const [typed, rest] = firstWord(text);
      const decision = await liveDecision(typed, context);
      await checkMayEdit(decision, context);
      const entry = await editor.edit(decision, rest, context);
      return saving(
        { entry, action },
        [
          { strong: done },
          ' ',
          { code: entry.key },
          entry.status === 'retired' ? '. Changes are no longer checked against it.' : '.',
        ],
        context,
      );
    },
  };
}

export const update = editing({
  ...{ name: 'update', done: 'Updated', action: 'changed' },
  usage: '<key> [because <why>] [instead <what>] [revisit when <condition>] [--enforce] [--packages]',
  summary: 'Change parts of a decision. It takes the options of `reject`',
  async edit(decision, rest, { caller }) {
    const { subject, fields, scope, match: typed } = parseStatement(rest);
    if (fields.key !== undefined)
      throw new InputError('A key cannot be changed. Record it again under the new one, and `forget` this.');
    if (subject || (Object.keys({ ...fields, ...typed }).length === 0 && !scope))
      throw new InputError(
        'Say what to change, with `because`, `instead`, `revisit when` or an option such as `--enforce warn`.',
      );
    if (scope === 'owner' && !(await caller.isAdmin()))
      throw new InputError('`--scope owner` needs an admin of this repository. Nothing was changed.');
    const match = { ...decision.match, ...typed };
    const gainsMatcher = hasMatcher(match) && !hasMatcher(decision.match);
    return {
      ...{
        ...decision,
        match,
        enforce: gainsMatcher ? defaultEnforcement(fields.kind ?? decision.kind, match) : decision.enforce,
        ...fields,
      },
      scope: scope === 'repository' ? undefined : (scope ?? decision.scope),
    };
  },
});

export const confirm = editing({
  ...{
    name: 'confirm',
    usage: '<key>',
    summary: 'Put a proposed decision in force, or accept the links that an agent has added to one',
    done: 'Confirmed',
    action: 'confirmed',
  },
  edit(decision, rest, { actor }) {
    const { links, resources } = decision;
    const additions = {
      links: links.map((link) => ({ ...link, proposed: undefined })),
      resources: resources.map((resource) => ({ ...resource, proposed: undefined })),
    };
    if (decision.status !== 'proposed') {
      if ([...links, ...resources].some(({ proposed }) => proposed)) return { ...decision, ...additions };
      throw new InputError(`\`${decision.key}\` is in force already.`);
    }
    const enforce = defaultEnforcement(decision.kind, decision.match);
    return {
      ...decision,
      enforce,
      ...parseStatement(rest).fields,
      key: decision.key,
      status: 'active',
      certainty: STATED_CERTAINTY,
      decided_by: actor,
    };
  },
});

export const reaffirm = editing({
  ...{ name: 'reaffirm', usage: '<key> revisit when <condition>', done: 'Reaffirmed', action: 'reaffirmed' },
  summary: 'Keep a decision from today on, with a new condition',
  async edit(decision, rest, context) {
    const { revisit_when: condition, why = decision.why } = parseStatement(rest).fields;
    if (condition === undefined)
      throw new InputError(
        `Give the new condition: \`/patterns reaffirm ${decision.key} revisit when <condition>\`.`,
      );
    const entry = {
      ...decision,
      why,
      revisit_when: condition,
      decided: context.today,
      decided_by: context.actor,
    };
    if (revisitStatus(entry, await context.facts([entry]), context.today)?.result === 'met')
      throw new InputError(
        `\`${clip(condition, 200)}\` is met already, so the decision would be due at once. Nothing was changed.`,
      );
    return entry;
  },
});

export const link = editing({
  ...{ name: 'link', usage: '<key> <relation> <key>', done: 'Linked', action: 'changed' },
  summary: 'Say how two decisions bear on each other, as in `no-grpc caused-by stream-outage`',
  async edit(decision, rest, context) {
    const words = rest.split(/\s+/);
    const relation = wordsOf(words.slice(0, -1).join(' ')).join('-');
    if (!relation)
      throw new InputError(
        `Give a relation and another key: \`/patterns link ${decision.key} caused-by <key>\`.`,
      );
    const { key: to } = await knownDecision(words.at(-1) ?? '', context);
    if (to === decision.key) throw new InputError('A decision cannot be linked to itself.');
    return {
      ...decision,
      links: uniqueBy(
        [...decision.links, { to, relation }],
        (entry) => `${normalKey(entry.to)} ${entry.relation}`,
      ),
    };
  },
});

export const attach = editing({
  ...{
    name: 'attach',
    usage: '<key> <url> [name]',
    summary: 'Add a link to an ADR, an incident or a discussion',
    done: 'Added a link to',
    action: 'changed',
  },
  edit(decision, rest) {
    const [, label, linked] = /^\[([^\]]+)]\((\S+)\)$/.exec(rest) ?? [];
    const [typed, named] = linked === undefined ? firstWord(rest) : [linked, label];
    const url = typed.replace(/^<(.*)>$/, '$1');
    const address = /^https?:/i.test(url) ? URL.parse(url) : null;
    if (!address)
      throw new InputError(`Give an http or https address: \`/patterns attach ${decision.key} <url>\`.`);
    const name = unquote(named ?? '') || (address.pathname.split('/').findLast(Boolean) ?? address.host);
    return {
      ...decision,
      resources: [...decision.resources.filter((resource) => resource.url !== url), { name, url }],
    };
  },
});

const retire = editing({
  ...{ name: 'forget', usage: '<key>', done: 'Retired', action: 'retired' },
  summary: 'Retire a decision, whose history is kept, or what was learnt of a rule',
  edit: (decision) => ({ ...decision, status: 'retired' }),
});

export const forget: Verb = {
  ...retire,
  async run(text, context) {
    const rule = firstWord(text)[0].toLowerCase();
    if (withKey(await context.decisions(), rule) ?? !(await listRefused(context.store)).has(rule))
      return retire.run(text, context);
    return {
      blocks: [
        paragraph([{ strong: 'Forgot' }, ' that ', { code: rule }, ' was waved away. It comments again.']),
      ],
      write: (scope) => forgetObservations(scope, rule),
    };
  },
};
