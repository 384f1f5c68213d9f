import { memberNamed, type Fn, type Type } from '../../facts/source-file.ts';
import type { Call } from '../../facts/types.ts';
import { unique } from '../../source/lists.ts';
import { flawAt, isType, type Flaw } from './candidate.ts';
import { isPlaceholder } from './structure.ts';

/** A call from a context into its strategy. */
export interface Use {
  fn: Fn;
  call: Call;
  /** None when the strategy is itself a function. */
  method?: string;
}

/** The code that the calls may end up in. */
export function operationsOf({ uses, variants }: { uses: Use[]; variants: (Type | Fn)[] }): Fn[] {
  const methods = unique(uses.flatMap(({ method }) => method ?? []));
  return variants.flatMap((variant) =>
    isType(variant) ? methods.flatMap((name) => memberNamed(variant, name) ?? []) : [variant],
  );
}

export function variantFlaws(operations: Fn[]): Flaw[] {
  return flawAt(
    'refused-operation',
    operations.find((fn) => isPlaceholder(fn) && fn.throws.length > 0),
  );
}
