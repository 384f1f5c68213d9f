import type { Decision } from '../memory/decision.ts';
import type { Block } from '../report/document.ts';
import { detectionJson, evaluationJson, suggestionJson, type Run } from '../report/json.ts';
import { detectionReport, evaluationReport, suggestionReport, type Evaluated } from '../report/survey.ts';
import { knownPatterns, type Config } from '../review/config.ts';
import { patternsIn, suggestionsIn, type Survey, type SurveyFilters } from '../review/survey.ts';
import { LEVELS, PATTERN_CATEGORIES, signatures, SMELL_CATEGORIES } from '../rules/signatures.ts';
import type { Arguments, OptionKinds } from './arguments.ts';
import { choice } from './choice.ts';

export interface AnalysisResult {
  blocks: Block[];
  /** Made only when it is asked for. */
  json(): object | Promise<object>;
  sarif?(): object | Promise<object>;
}

/** A verb that looks at code as it stands. Comments and the command line share these. */
export interface Analysis {
  name: string;
  alias: string;
  summary: string;
  options: OptionKinds;
  hasSarif?: true;
  /** Checks the options, before any code is read. */
  prepare(
    options: Arguments['options'],
    config: Config,
    decisions: () => Promise<Decision[]>,
  ): (survey: Survey, run: Run) => AnalysisResult | Promise<AnalysisResult>;
}

function patternFilters({ pattern, category }: Arguments['options'], config: Config): SurveyFilters {
  return {
    pattern: choice('pattern', pattern, [...knownPatterns(config).keys()]),
    category: choice('category', category, PATTERN_CATEGORIES),
  };
}

export const ANALYSES: Analysis[] = [
  {
    name: 'evaluate',
    alias: 'quality',
    summary: 'Score each hand-written pattern on five criteria',
    options: { pattern: 'value', category: 'value', detailed: 'flag' },
    prepare(options, config) {
      const filters = patternFilters(options, config);
      const detailed = options.detailed !== undefined && options.detailed !== 'false';
      return (survey, run) => {
        const scored = patternsIn(survey, filters).filter(
          (instance): instance is Evaluated => instance.evaluation !== undefined,
        );
        return {
          blocks: evaluationReport(survey, scored, detailed, run.mapPath),
          json: () => evaluationJson(survey, scored, run),
        };
      };
    },
  },
  {
    name: 'detect',
    alias: 'analyze',
    summary: 'List the design patterns in use, and the stack',
    options: { pattern: 'value', category: 'value' },
    prepare(options, config) {
      const filters = patternFilters(options, config);
      return (survey, run) => {
        const instances = patternsIn(survey, filters);
        return {
          blocks: detectionReport(survey, instances, run.mapPath),
          json: () => detectionJson(survey, instances, run),
        };
      };
    },
  },
  {
    name: 'suggest',
    alias: 'refactor',
    summary: 'List design smells, each with its refactoring',
    options: { smell: 'value', priority: 'value', focus: 'value' },
    hasSarif: true,
    prepare({ smell, priority, focus }, _config, decisions) {
      const filters = {
        smell: choice('smell', smell, [...signatures().smells.keys()]),
        priority: choice('priority', priority, LEVELS),
        category: choice('focus', focus, SMELL_CATEGORIES),
      };
      return async (survey, run) => {
        const suggestions = suggestionsIn(survey, filters, await decisions());
        return {
          blocks: suggestionReport(survey, suggestions, run.mapPath),
          json: () => suggestionJson(survey, suggestions, run),
          sarif: async () => (await import('../report/sarif.ts')).suggestionSarif(survey, suggestions),
        };
      };
    },
  },
];
