import { signatures } from '../rules/signatures.ts';
import { clip, unknownName } from '../source/wording.ts';
import { globValue, listOf, mapOf, textValue } from '../source/yaml-file.ts';
import { codePatternFault } from './code-matcher.ts';
import { expressionFault } from './text-matcher.ts';

const globs = listOf(globValue).optional();

function checkedBy(faultOf: (text: string) => string | undefined) {
  return listOf(
    textValue.superRefine((text, context) => {
      const fault = faultOf(text);
      if (fault) context.addIssue({ code: 'custom', message: `\`${clip(text, 60)}\` ${fault}.` });
    }),
  ).optional();
}

function idsOf(kind: 'patterns' | 'smells') {
  const id = textValue
    .transform((text) => text.toLowerCase())
    .superRefine((text, context) => {
      const ids = [...signatures()[kind].keys()];
      if (!ids.includes(text))
        context.addIssue({ code: 'custom', message: unknownName(kind.slice(0, -1), text, ids) });
    });
  return listOf(id).optional();
}

export const matcherSchema = mapOf(
  {
    packages: globs,
    code: checkedBy(codePatternFault),
    patterns: idsOf('patterns'),
    smells: idsOf('smells'),
    files: globs,
    text: checkedBy(expressionFault),
    paths: globs,
    except: globs,
  },
  'matcher',
);
