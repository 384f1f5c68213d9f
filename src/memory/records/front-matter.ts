import { z } from 'zod';
import { InputError } from '../../source/problem.ts';
import { oneOf, parseYaml, textValue, type Parsed } from '../../source/yaml-file.ts';
import { ENFORCEMENTS } from '../decision.ts';
import { matcherSchema } from '../matcher-schema.ts';
import { parseCondition } from '../revisit/parse.ts';

const loose = textValue.optional().catch(undefined);

// Any other key belongs to the site that publishes the records.
const schema = z.object({
  title: loose,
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

export type FrontMatter = z.infer<typeof schema>;

export function readFrontMatter(path: string, text = ''): Parsed<FrontMatter> {
  return parseYaml(
    path,
    text.replace(/^(Status|Date|Title):/gm, (key) => key.toLowerCase()),
    schema,
  );
}
