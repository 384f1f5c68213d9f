export const MODES = ['alert', 'retrospective', 'prospective'] as const;
export const STRENGTHS = ['weak', 'medium', 'strong', 'explicit'] as const;

export type Mode = (typeof MODES)[number];
export type Strength = (typeof STRENGTHS)[number];
export type Overrides = Partial<Record<Mode, 'force' | 'disable' | 'auto'>>;

export interface Signal {
  mode: Mode;
  strength: Strength;
  /** What was seen, and where. */
  signal: string;
}

/** A mode's strongest signal, and whether it fired on it. */
export interface ModeState {
  mode: Mode;
  strongest?: Signal;
  isActive: boolean;
  isDisabled: boolean;
}

export function isAtLeast(signal: Signal | undefined, least: Strength): boolean {
  return signal !== undefined && STRENGTHS.indexOf(signal.strength) >= STRENGTHS.indexOf(least);
}

/** The strongest signal decides. Weak ones never fire, however many there are. */
export function settleMode(mode: Mode, signals: readonly Signal[], overrides: Overrides): ModeState {
  const forced: Signal[] =
    overrides[mode] === 'force' ? [{ mode, strength: 'explicit', signal: 'it is forced' }] : [];
  const [strongest] = [...forced, ...signals.filter((signal) => signal.mode === mode)].sort(
    (a, b) => STRENGTHS.indexOf(b.strength) - STRENGTHS.indexOf(a.strength),
  );
  const isDisabled = overrides[mode] === 'disable';
  return { mode, strongest, isDisabled, isActive: !isDisabled && isAtLeast(strongest, 'medium') };
}

export function activeSignals(states: readonly ModeState[]): Signal[] {
  return states.flatMap(({ strongest, isActive }) => (isActive && strongest ? strongest : []));
}
