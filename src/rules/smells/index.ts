import { findGlobalStateAccess } from './global-state-access.ts';
import { findLargeClasses } from './large-class.ts';
import { findLongParameterLists } from './long-parameter-list.ts';
import type { SmellRule } from './sighting.ts';
import { findSwitchesOnType } from './switch-on-type.ts';

export const SMELL_RULES: Readonly<Record<string, SmellRule>> = {
  'global-state-access': findGlobalStateAccess,
  'large-class': findLargeClasses,
  'long-parameter-list': findLongParameterLists,
  'switch-on-type': findSwitchesOnType,
};
