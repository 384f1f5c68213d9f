import type { PatternRule } from './candidate.ts';
import { findAbstractFactories } from './abstract-factory.ts';
import { findAdapters } from './adapter.ts';
import { findAsyncPatterns } from './async-pattern.ts';
import { findBridges } from './bridge.ts';
import { findBuilders } from './builder.ts';
import { findChains } from './chain-of-responsibility.ts';
import { findCommandObjects } from './command.ts';
import { findComposites } from './composite.ts';
import { findContextManagers } from './context-manager.ts';
import { findDecorators } from './decorator.ts';
import { findDecoratorSyntax } from './decorator-syntax.ts';
import { findInjections } from './dependency-injection.ts';
import { findErrorFirstHandling } from './error-first-handling.ts';
import { findFacades } from './facade.ts';
import { findFactoryMethods } from './factory-method.ts';
import { findFluentBuilders } from './fluent-builder.ts';
import { findFlyweights } from './flyweight.ts';
import { findInterpreters } from './interpreter.ts';
import { findIterators } from './iterator.ts';
import { findMediators } from './mediator.ts';
import { findMementos } from './memento.ts';
import { findMvc } from './mvc.ts';
import { findObservers } from './observer.ts';
import { findPrototypes } from './prototype.ts';
import { findProxies } from './proxy.ts';
import { findRepositories } from './repository.ts';
import { findRestApis } from './rest-api-design.ts';
import { findSingletons } from './singleton.ts';
import { findStates } from './state.ts';
import { findStrategies } from './strategy.ts';
import { findTemplateMethods } from './template-method.ts';
import { findVisitors } from './visitor.ts';

export const PATTERN_RULES: Readonly<Record<string, PatternRule>> = {
  'abstract-factory': findAbstractFactories,
  adapter: findAdapters,
  'async-pattern': findAsyncPatterns,
  bridge: findBridges,
  builder: findBuilders,
  'chain-of-responsibility': findChains,
  command: findCommandObjects,
  composite: findComposites,
  'context-manager': findContextManagers,
  decorator: findDecorators,
  'decorator-syntax': findDecoratorSyntax,
  'dependency-injection': findInjections,
  'error-first-handling': findErrorFirstHandling,
  facade: findFacades,
  'factory-method': findFactoryMethods,
  'fluent-builder': findFluentBuilders,
  flyweight: findFlyweights,
  interpreter: findInterpreters,
  iterator: findIterators,
  mediator: findMediators,
  memento: findMementos,
  mvc: findMvc,
  observer: findObservers,
  prototype: findPrototypes,
  proxy: findProxies,
  repository: findRepositories,
  'rest-api-design': findRestApis,
  singleton: findSingletons,
  state: findStates,
  strategy: findStrategies,
  'template-method': findTemplateMethods,
  visitor: findVisitors,
};
