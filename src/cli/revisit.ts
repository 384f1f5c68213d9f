import { checkFact } from '../commands/fact.ts';
import { dayOf, readDate, type Day } from '../memory/dates.ts';
import { evaluateCondition } from '../memory/revisit/evaluate.ts';
import { parseCondition } from '../memory/revisit/parse.ts';
import { printCondition } from '../memory/revisit/print.ts';
import { factName, type Fact } from '../memory/team-facts.ts';
import { paragraph } from '../report/document.ts';
import { InputError } from '../source/problem.ts';
import { print, type OutputOptions, type Terminal } from './terminal.ts';

export interface RevisitArguments extends OutputOptions {
  fact?: string[];
  today?: string;
  decided?: string;
}

function dayIn(option: string, text: string | undefined): Day | undefined {
  if (text === undefined) return undefined;
  const { day, fault = 'write it as YYYY-MM-DD' } = readDate(text) ?? {};
  if (!day) throw new InputError(`${option}: \`${text}\` is not a date: ${fault}.`);
  return day;
}

export function revisit(text: string, options: RevisitArguments, terminal: Terminal): Promise<void> {
  const today = dayIn('--today', options.today) ?? dayOf(new Date());
  const facts = (options.fact ?? []).map((pair): [string, Fact] => {
    const [, written, typed] = /^([^=]+)=(.+)$/s.exec(pair) ?? [];
    if (!written || !typed) throw new InputError(`--fact: \`${pair}\` is not of the form \`name=value\`.`);
    const { name, value } = checkFact(factName(written), typed.trim());
    return [name, { value, source: 'reported', date: today }];
  });
  const condition = parseCondition(text);
  const { result, terms } = evaluateCondition(condition, {
    facts: new Map(facts),
    today,
    decided: dayIn('--decided', options.decided),
  });
  const rows = terms.map(({ term, result: outcome, name, fact, day }) => ({
    text: term.text,
    result: outcome,
    fact: name ?? null,
    value: fact?.value ?? day ?? null,
    kind: term.kind,
  }));
  const hints = { prose: 'for people to judge', span: 'give `--decided`' };
  const items = rows.map(({ text: term, result: outcome, fact, value, kind }) => ({
    line: [
      { code: term },
      `: ${outcome} (${value === null ? (fact === null ? hints[kind === 'span' ? kind : 'prose'] : `give \`--fact ${fact}=<value>\``) : fact === null ? value : `\`${fact}\` is ${value}`})`,
    ],
  }));
  return print(terminal, options, {
    blocks: [
      paragraph([{ strong: `${result}:` }, ' ', { code: printCondition(condition) }]),
      { list: items },
    ],
    json: () => ({ result, terms: rows }),
  });
}
