import type { FactsCache } from '../facts/load.ts';
import { introduce, rejectionOf, type Request } from '../refactor/introduce.ts';
import { replacementOf } from '../refactor/patch.ts';
import { INTRODUCIBLE, MIN_PARAMETERS } from '../refactor/request.ts';
import type { Smell } from '../rules/detect-smells.ts';
import type { Change } from '../source/change.ts';
import { InputError } from '../source/problem.ts';
import type { Finding, SmellFinding } from './findings.ts';
import type { Policy } from './policy.ts';

/** Some findings of a rule are beyond its rewrite, such as three parameters or a read of `window`. */
export function isWithinReach({ signature, traits, symbol, message, rule }: Smell): boolean {
  if (signature.introduce === 'parameter-object') return traits.length >= MIN_PARAMETERS;
  return (
    signature.introduce !== undefined &&
    (rule !== 'global-state-access' || (symbol !== '' && /process\.env|getInstance/.test(message)))
  );
}

function offerFor({ smell, file }: SmellFinding, { decisions }: Policy): Request | undefined {
  const pattern = INTRODUCIBLE.find((each) => each === smell.signature.introduce);
  if (!pattern || !isWithinReach(smell) || rejectionOf(pattern, [file], decisions)) return undefined;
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
        effort: 'review',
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
