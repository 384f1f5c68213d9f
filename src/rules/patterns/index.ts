import type { PatternRule } from './candidate.ts';
import { findFactoryMethods } from './factory-method.ts';
import { findObservers } from './observer.ts';
import { findSingletons } from './singleton.ts';
import { findStrategies } from './strategy.ts';

export const PATTERN_RULES: Readonly<Record<string, PatternRule>> = {
  'factory-method': findFactoryMethods,
  observer: findObservers,
  singleton: findSingletons,
  strategy: findStrategies,
};
