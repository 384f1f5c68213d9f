import { isFailing } from '../review/conclusion.ts';
import { isDecisionFinding, type Finding, type Review } from '../review/findings.ts';
import { fingerprinter } from '../review/fingerprints.ts';
import type { Survey } from '../review/survey.ts';
import type { Smell } from '../rules/detect-smells.ts';
import type { Suggestion } from '../rules/suggestions.ts';
import { lineSpan, type Span } from '../source/lines.ts';
import { uniqueBy } from '../source/lists.ts';
import { ownManifest } from '../source/package-root.ts';
import type { Skipped } from '../source/snapshot.ts';
import { headline } from '../review/decision-checks.ts';

type Level = 'error' | 'warning' | 'note';

interface Place {
  file: string;
  span?: Span;
}

interface Rule {
  id: string;
  title: string;
  description: string;
}

interface Result {
  rule: Rule;
  level: Level;
  text: string;
  places: [Place, ...Place[]];
  fingerprint: string;
  properties?: object;
}

interface Notice {
  level: Level;
  text: string;
  place?: Place;
}

/** In a SARIF message, square brackets make a link and braces a placeholder. */
function message(text: string): { text: string } {
  return { text: text.replace(/[\\[\]]/g, '\\$&').replace(/[{}]/g, '$&$&') };
}

/** Code scanning reads paths from the repository's root, whatever the working directory was. */
function location({ file, span }: Place): object {
  const uri = file.toWellFormed().split('/').map(encodeURIComponent).join('/');
  return {
    physicalLocation: {
      artifactLocation: { uri, uriBaseId: '%SRCROOT%' },
      region: span && { startLine: span.start, endLine: span.end },
    },
  };
}

function sarifLog(results: Result[], notices: Notice[]): object {
  const rules = uniqueBy(
    results.map(({ rule }) => rule),
    ({ id }) => id,
  );
  const indexes = new Map(rules.map(({ id }, index) => [id, index]));
  const driver = {
    name: 'Pattern Steward',
    version: ownManifest().version,
    rules: rules.map(({ id, title, description }) => ({
      id,
      shortDescription: message(title),
      fullDescription: message(description),
      help: message(description),
    })),
  };
  const invocation = {
    executionSuccessful: !notices.some(({ level }) => level === 'error'),
    toolExecutionNotifications: notices.map(({ level, text, place }) => ({
      level,
      message: message(text),
      locations: place && [location(place)],
    })),
  };
  const entries = results.map(
    ({ rule, level, text, places: [first, ...others], fingerprint, properties }) => ({
      ruleId: rule.id,
      ruleIndex: indexes.get(rule.id),
      level,
      message: message(text),
      locations: [location(first)],
      relatedLocations:
        others.length > 0 ? others.map((place, id) => ({ id, ...location(place) })) : undefined,
      partialFingerprints: { 'patternSteward/v1': fingerprint },
      properties,
    }),
  );
  return {
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [{ tool: { driver }, invocations: [invocation], results: entries }],
  };
}

function smellResult(smell: Smell, seen: string): Omit<Result, 'fingerprint'> {
  const { id, name, why } = smell.signature;
  return {
    rule: { id, title: name, description: why },
    level: smell.severity === 'low' ? 'note' : 'warning',
    text: `${seen} ${smell.refactoring}: ${smell.advice}`,
    places: [smell],
  };
}

function findingResult(finding: Finding): Omit<Result, 'fingerprint'> {
  if (finding.kind === 'smell') return smellResult(finding.smell, finding.message);
  if (!isDecisionFinding(finding)) {
    const { id, name, intent } = finding.instance.signature;
    const level = finding.flaws.length > 0 ? 'warning' : 'note';
    return {
      rule: { id, title: name, description: intent },
      level,
      text: finding.message,
      places: [finding],
    };
  }
  const { decision, breaches, standing } = finding;
  const others = breaches.filter(({ file, line }) => file !== finding.file || line !== finding.line);
  return {
    rule: { id: `decision/${decision.key}`, title: headline(decision, breaches), description: decision.why },
    level: standing === 'warning' ? 'warning' : 'note',
    text: finding.message,
    places: [finding, ...others.map(({ file, line }) => ({ file, span: lineSpan(line) }))],
  };
}

function leftOut(skipped: readonly Skipped[], remarks: readonly string[]): Notice[] {
  return [
    ...skipped.map(({ file, reason }): Notice => ({
      level: 'warning',
      text: `Skipped: ${reason}.`,
      place: { file },
    })),
    ...remarks.map((text): Notice => ({ level: 'note', text })),
  ];
}

export function suggestionSarif({ skipped, notices }: Survey, suggestions: readonly Suggestion[]): object {
  const printsOf = fingerprinter();
  const results = suggestions.map(({ smell, ...properties }) => ({
    ...smellResult(smell, smell.message),
    fingerprint: printsOf({ ...smell, path: smell.file }).fingerprint,
    properties,
  }));
  return sarifLog(results, leftOut(skipped, notices));
}

export function reviewSarif({ findings, settings, unchecked, skipped, gaps, notices }: Review): object {
  const results = findings.map((finding) => ({
    ...findingResult(finding),
    ...(isFailing(finding) && { level: 'error' as const }),
    fingerprint: finding.fingerprint,
  }));
  return sarifLog(results, [
    ...settings.problems.map(({ file, line, message: text }): Notice => ({
      level: 'error',
      text,
      place: { file, span: lineSpan(line) },
    })),
    ...unchecked.map(({ key }): Notice => ({
      level: 'error',
      text: `\`${key}\` could not be checked in every file.`,
    })),
    ...leftOut(skipped, [...gaps, ...notices]),
  ]);
}
