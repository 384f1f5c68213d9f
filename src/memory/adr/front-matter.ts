import { z } from 'zod';
import { InputError, type Problem } from '../../source/problem.ts';
import { oneOf, parseYaml, textValue } from '../../source/yaml-file.ts';
import { ENFORCEMENTS, hasMatcher } from '../decision.ts';
import { matcherSchema } from '../matcher-schema.ts';
import { termsOf } from '../revisit/condition.ts';
import { parseCondition } from '../revisit/parse.ts';

const loose = textValue.optional().catch(undefined);

// Any other key belongs to the site that publishes the records.
const schema = z.object({
  title: loose.transform((text) => text?.slice(0, 300)),
  status: z
    .union([textValue, z.array(textValue).transform((words) => words.join(' '))])
    .optional()
    .catch(undefined),
  date: loose,
  match: matcherSchema.nullish(),
  enforce: oneOf(ENFORCEMENTS).nullish(),
  revisit_when: textValue
    .superRefine((text, context) => {
      try {
        parseCondition(text);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        context.addIssue({ code: 'custom', message: error.message });
      }
    })
    .nullish(),
});

export type FrontMatter = Partial<z.infer<typeof schema>>;

export function readFrontMatter(path: string, text = ''): { front: FrontMatter; problems: Problem[] } {
  const source = text.replace(/^(Status|Date|Title):/gm, (key) => key.toLowerCase());
  const { value, problems = [] } = parseYaml(path, source, schema);
  // A fault elsewhere must not bring a superseded record back to life.
  return { front: value ?? { status: /^status:(.+)/m.exec(source)?.[1]?.trim() }, problems };
}

/** Keys that are well formed, but that lack something from the rest of the record. */
export function faultsOfUse(
  file: string,
  text: string,
  { enforce, match, revisit_when: condition }: FrontMatter,
  { isDated, rulesOut }: { isDated: boolean; rulesOut: boolean },
): Problem[] {
  const fault = (key: string, cause: string): Problem[] => {
    const line = text.split('\n').findIndex((written) => written.startsWith(key)) + 1;
    return [{ file, line: line || 1, message: `\`${key}\`: ${cause}` }];
  };
  if (match && Object.keys(match).length > 0 && !hasMatcher(match))
    return fault('match', 'It needs something besides `paths` and `except`.');
  if (enforce === 'block' && !match && !rulesOut)
    return fault('enforce', 'To block, this record needs a `match`.');
  const span = condition ? termsOf(parseCondition(condition)).find(({ kind }) => kind === 'span') : undefined;
  return span && !isDated
    ? fault('revisit_when', `\`${span.text}\` counts from \`date\`, which is missing.`)
    : [];
}
