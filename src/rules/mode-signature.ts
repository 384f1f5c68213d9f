import { z } from 'zod';
import { once } from '../source/lists.ts';
import { mapOf } from '../source/yaml-file.ts';
import { readSignature } from './signatures.ts';

const list = z.string().transform((text) => text.split(/\s*,\s*/));
const share = z.number().min(0).max(1);
const contexts = mapOf({
  relevance: share,
  topics: z.record(z.string(), mapOf({ words: list, suggests: list })),
});

const schema = mapOf({
  retrospective: mapOf({ record_prefixes: list, plain_names: list, claims: list }),
  prospective: mapOf({ building: list, generic: list, min_siblings: z.int().min(1), min_share: share }),
  alert: mapOf({ divergence: share, min_departures: z.int().min(1) }),
  proposing: mapOf({
    verbs: list,
    changes: list,
    lead_ins: list,
    labels: list,
    wishes: list,
    negations: list,
    removals: list,
    troubles: list,
    asides: list,
    product_nouns: list,
    everyday_packages: list,
  }),
  synonyms: z.array(list),
  stop_words: list,
  intents: contexts,
  domains: contexts,
  techniques: z.record(z.string(), mapOf({ name: z.string(), intent: z.string() })),
});

export const modeSignature = once(() => readSignature('modes.yaml', schema));
