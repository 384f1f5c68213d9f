import { findManualSingletons } from './angular-manual-singleton.ts';
import { findManualSubscriptions } from './angular-manual-subscription.ts';
import { findComplexConditionals } from './complex-conditional.ts';
import { findComplexCreations } from './complex-creation.ts';
import { findConcreteCoupling } from './concrete-coupling.ts';
import { findConditionalEmbellishments } from './conditional-embellishment.ts';
import { findDataClumps } from './data-clump.ts';
import { findDeepInheritance } from './deep-inheritance.ts';
import { findDuplicatedAlgorithms } from './duplicated-algorithm.ts';
import { findDuplicatedStateConditionals } from './duplicated-state-conditionals.ts';
import { findNestedCallbacks } from './express-nested-callbacks.ts';
import { findFeatureEnvy } from './feature-envy.ts';
import { findGlobalStateAccess } from './global-state-access.ts';
import { findLargeClasses } from './large-class.ts';
import { findLongMethods } from './long-method.ts';
import { findLongParameterLists } from './long-parameter-list.ts';
import { findManualResourceManagement } from './manual-resource-management.ts';
import { findManualMiddleware } from './nest-manual-middleware.ts';
import { findParallelHierarchies } from './parallel-hierarchies.ts';
import { findPrematurePatterns } from './premature-pattern.ts';
import { findClassLifecycles } from './react-class-lifecycle.ts';
import { findPropDrilling } from './react-prop-drilling.ts';
import { findRefusedBequests } from './refused-bequest.ts';
import { findRepeatedConversions } from './repeated-conversion.ts';
import { findRepeatedNullChecks } from './repeated-null-checks.ts';
import { findScatteredNotifications } from './scattered-notification.ts';
import { findShotgunSurgery } from './shotgun-surgery.ts';
import { findSwitchesOnType } from './switch-on-type.ts';
import { findTypeCodes } from './type-code.ts';
import type { SmellRule } from './sighting.ts';

export const SMELL_RULES: Readonly<Record<string, SmellRule>> = {
  'angular-manual-singleton': findManualSingletons,
  'angular-manual-subscription': findManualSubscriptions,
  'complex-conditional': findComplexConditionals,
  'complex-creation': findComplexCreations,
  'concrete-coupling': findConcreteCoupling,
  'conditional-embellishment': findConditionalEmbellishments,
  'data-clump': findDataClumps,
  'deep-inheritance': findDeepInheritance,
  'duplicated-algorithm': findDuplicatedAlgorithms,
  'duplicated-state-conditionals': findDuplicatedStateConditionals,
  'express-nested-callbacks': findNestedCallbacks,
  'feature-envy': findFeatureEnvy,
  'global-state-access': findGlobalStateAccess,
  'large-class': findLargeClasses,
  'long-method': findLongMethods,
  'long-parameter-list': findLongParameterLists,
  'manual-resource-management': findManualResourceManagement,
  'nest-manual-middleware': findManualMiddleware,
  'parallel-hierarchies': findParallelHierarchies,
  'premature-pattern': findPrematurePatterns,
  'react-class-lifecycle': findClassLifecycles,
  'react-prop-drilling': findPropDrilling,
  'refused-bequest': findRefusedBequests,
  'repeated-conversion': findRepeatedConversions,
  'repeated-null-checks': findRepeatedNullChecks,
  'scattered-notification': findScatteredNotifications,
  'shotgun-surgery': findShotgunSurgery,
  'switch-on-type': findSwitchesOnType,
  'type-code': findTypeCodes,
};
