import { UsageError } from "../../errors.js";
import { closest, suggest } from "../../suggestions.js";
import type { Severity } from "../findings.js";
import type { OptionValue } from "../options.js";
import type { Registry } from "../registry/registry.js";
import { SEVERITIES } from "../severity.js";
import { SCRIPTS_KEY } from "./configured-scripts.js";
import { parseChoice, parseOption, transformWithOptions } from "./option-values.js";

const PREFIX = "enumshift";

/** What the keys `enumshift.<transform>.<severity or option>` say about one file. */
export interface Settings {
  /** By id or family. */
  severities: Map<string, Severity | "none">;
  options: Map<string, Record<string, OptionValue>>;
  /** The keys that are ignored, and why. */
  problems: Map<string, string>;
}

/** `properties` are a file's effective .editorconfig properties, whose keys are in lower case. */
export function readSettings(
  properties: Readonly<Record<string, string>>,
  registry: Registry,
  hasUnloadedScripts = false,
): Settings {
  const settings: Settings = { severities: new Map(), options: new Map(), problems: new Map() };
  for (const [key, value] of Object.entries(properties)) {
    if (!isMeantForUs(key) || key === SCRIPTS_KEY) continue;
    if (hasUnloadedScripts && mayBeForScript(key, registry)) continue;
    try {
      readSetting(key, value, registry, settings);
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
      settings.problems.set(key, `${error.message} ${error.hint ?? ""}`.trim());
    }
  }
  return settings;
}

/** The ids of a script that was not loaded are unknown, so a key with an unknown id is no mistake. */
function mayBeForScript(key: string, registry: Registry): boolean {
  const [prefix, name, option] = key.split(".");
  return prefix === PREFIX && option !== undefined && !registry.names.some((known) => known.toLowerCase() === name);
}

/** A misspelt prefix counts, so that it gets a notice. */
function isMeantForUs(key: string): boolean {
  const hasSimilarPrefix = /^e\w{6,10}[._-]/.test(key);
  return hasSimilarPrefix && (key.startsWith(PREFIX) || closest(key.split(".")[0]!, [PREFIX]) !== undefined);
}

function readSetting(key: string, value: string, registry: Registry, settings: Settings): void {
  const [prefix, typedName, option, ...rest] = key.split(".");
  if (!typedName || !option || rest.length > 0) {
    throw new UsageError(
      `Keys have the form ${PREFIX}.<transform>.<severity or option>.`,
      closest(key, [SCRIPTS_KEY]) && `Did you mean ${SCRIPTS_KEY}?`,
    );
  }
  if (prefix !== PREFIX) throw new UsageError(`Did you mean ${PREFIX}.${typedName}.${option}?`);

  const name = registry.names.find((candidate) => candidate.toLowerCase() === typedName) ?? typedName;
  registry.require(name);
  if (option === "severity") {
    settings.severities.set(name, parseChoice("severity", value, [...SEVERITIES, "none"] as const));
    return;
  }

  const knownOptions = ["severity", ...Object.keys(registry.get(name)?.options ?? {})];
  if (!knownOptions.some((candidate) => candidate.toLowerCase() === option)) {
    throw new UsageError(`${name} has no option "${option}".`, suggest(option, knownOptions));
  }
  const [declaredName, parsed] = parseOption(transformWithOptions(registry, name), option, value);
  settings.options.set(name, { ...settings.options.get(name), [declaredName]: parsed });
}
