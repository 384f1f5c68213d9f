import type { FactsCache } from '../facts/load.ts';
import { introduce, rejectionOf, type Request } from '../refactor/introduce.ts';
import { replacementOf } from '../refactor/patch.ts';
import { INTRODUCIBLE } from '../refactor/request.ts';
import type { Change } from '../source/change.ts';
import { InputError } from '../source/problem.ts';
import type { Finding, SmellFinding } from './findings.ts';
import type { Policy } from './policy.ts';

// A review has seconds, so it compiles no more than this for a suggestion.
const FILE_BUDGET = 60;

function offerFor({ smell, file }: SmellFinding, { decisions }: Policy): Request | undefined {
  const pattern = INTRODUCIBLE.find((each) => each === smell.signature.introduce);
  if (!pattern || smell.case !== undefined || rejectionOf(pattern, [file], decisions)) return undefined;
  const isNamed = /^[\w$]+(\.[\w$]+)*$/.test(smell.symbol);
  return {
    pattern,
    reason: '',
    scope: { paths: [file], ...(isNamed ? { symbol: smell.symbol } : { line: smell.span.start }) },
  };
}

/** Gives each smell the command that would mend it and, where `cache` is given, each commented one the change itself. */
export async function withOffers(
  findings: readonly Finding[],
  change: Change,
  policy: Policy,
  cache: FactsCache | undefined,
): Promise<Finding[]> {
  async function replacementFor(
    { file, span }: SmellFinding,
    offer: Request,
  ): Promise<SmellFinding['replacement']> {
    const changed = change.files.find(({ path }) => path === file);
    if (!cache || !changed) return undefined;
    const request = { ...offer, scope: { paths: [file], line: span.start } };
    try {
      const { changes } = await introduce(request, {
        snapshot: change.head,
        decisions: [],
        cache,
        budget: FILE_BUDGET,
      });
      return replacementOf(changes, await change.addedLines(changed));
    } catch (error) {
      if (error instanceof InputError) return undefined;
      throw error;
    }
  }
  const offered: Finding[] = [];
  for (const finding of findings) {
    const offer = finding.kind === 'smell' && offerFor(finding, policy);
    offered.push(
      offer
        ? {
            ...finding,
            offer,
            replacement: finding.placement === 'inline' ? await replacementFor(finding, offer) : undefined,
          }
        : finding,
    );
  }
  return offered;
}
