import type { InstanceDraft, PlanSettings } from "@steadyshop/core";
import { InputError, quoted } from "@steadyshop/core/errors";
import { operationCount } from "@steadyshop/core/shop/instance";
import { complaint } from "./rules.js";
import {
  ALGORITHM_ALIASES,
  type AlgorithmAlias,
  type AlgorithmName,
  type DefaultEffort,
  FACTOR_NAMES,
  type GivenSettings,
  SETTING_NAMES,
  SETTINGS,
  type Setting,
  type SettingName,
  type Settings,
} from "./table.js";

export function settingNamed(name: SettingName): Setting<unknown> {
  return SETTINGS[name];
}

/** Checks settings from outside. `label` gives a setting's name as the user knows it. */
export function checkSettings(given: object, label = (name: string): string => name): GivenSettings {
  const entries = Object.entries(given).filter(([, value]) => value !== undefined);
  for (const [name, value] of entries) {
    if (!Object.hasOwn(SETTINGS, name)) throw new InputError(`there is no setting ${quoted(name)}`);
    const { rule } = settingNamed(name as SettingName);
    if (!rule.accepts(value)) throw new InputError(complaint(label(name), rule, value));
  }
  return Object.fromEntries(entries);
}

/** Without a `scenarioCost`, scenarios count as cheap. `effort` matters only where `robust` is to search. */
export function resolveSettings(
  given: GivenSettings,
  instance: InstanceDraft,
  scenarioCost = 1,
  effort: DefaultEffort = { searches: 2, loops: 1 },
): Settings {
  const named = given.algorithm ?? SETTINGS.algorithm.default;
  const algorithm = ALGORITHM_ALIASES[named as AlgorithmAlias] ?? (named as AlgorithmName);
  const earlier: Record<string, unknown> = { algorithm };
  const situation = {
    algorithm,
    kind: instance.kind,
    jobs: instance.jobs.length,
    operations: operationCount(instance),
    effort,
    scenarioCost,
    earlier,
  };
  for (const name of SETTING_NAMES) {
    const fallback = settingNamed(name).default;
    earlier[name] ??= given[name] ?? (typeof fallback === "function" ? fallback(situation) : fallback);
  }
  return earlier as Settings;
}

export function bearsOn(name: SettingName, algorithm: AlgorithmName): boolean {
  return settingNamed(name).only?.includes(algorithm) ?? true;
}

/** All that shapes the result. The factors are left out, as the plan holds the machine data that they gave. */
export function recordedSettings(settings: Settings): PlanSettings {
  const isFactor = (name: SettingName): boolean => (FACTOR_NAMES as readonly string[]).includes(name);
  const names = SETTING_NAMES.filter(
    (name) => bearsOn(name, settings.algorithm) && !isFactor(name) && settings[name] !== undefined,
  );
  return Object.fromEntries(names.map((name) => [name, settings[name]])) as PlanSettings;
}
