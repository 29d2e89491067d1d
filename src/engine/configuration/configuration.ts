import { obtain } from "../../collections.js";
import { UsageError } from "../../errors.js";
import { relativeName } from "../../paths.js";
import type { Workspace } from "../../workspace/types.js";
import type { Severity } from "../findings.js";
import type { OptionValue, RunOptions } from "../options.js";
import type { Registry } from "../registry/registry.js";
import { looksLikeScript } from "../registry/scripts.js";
import type { Transform } from "../transform.js";
import { scriptsFor } from "./configured-scripts.js";
import { readSettings, type Settings } from "./editorconfig-settings.js";
import { withHistoryIf } from "./history.js";
import { parseOption, transformWithOptions } from "./option-values.js";

const SHORTEN = "shorten-names";
const QUALIFY = "qualify-names";

/**
 * Neither `--all` nor a family turns these on. The first undoes shorten-names. The second has no fixes, and is slow
 * on a large solution.
 */
const ONLY_BY_ID: readonly string[] = [QUALIFY, "enum-candidate"];

/** Stands, in a list of transforms, for those that would run without the list. */
const DEFAULTS = "default";
const SCRIPT_ADVICE = "A script needs its path, or --allow-scripts if .editorconfig registers it.";

/** The severities at which an analyzer's rule shows. */
const REPORTED_SEVERITIES: ReadonlySet<string | undefined> = new Set(["error", "warning", "suggestion"]);

/** A transform as it is to run on a file: plain data that can cross to another thread. */
export interface Activation {
  id: string;
  options: Record<string, OptionValue>;
  /** Replaces the severity of its findings. */
  severity: Severity | undefined;
  /** Whether comments, pragmas and attributes cannot silence it. */
  ignoresSuppressions?: boolean;
  /** Has each finding name its enums. With any globs here, only the findings that match one are kept. */
  enumGlobs?: readonly string[] | undefined;
}

/** Decides from the flags and a file's .editorconfig settings which transforms run on it, and how. */
export class Configuration {
  /** What is wrong with the settings seen so far. */
  readonly notices = new Set<string>();
  /** Asked for by id or as a script. .editorconfig cannot turn these off. */
  private readonly explicit: Set<string>;
  /** All that the flags turn on, by id, family, `all` or default. */
  private readonly chosen: Set<string>;
  private readonly skipped: Set<string>;
  private readonly optionsFromFlags = new Map<string, Record<string, OptionValue>>();
  /** False where the flags list all the transforms to run, so that .editorconfig may add none. */
  readonly wantsDefaults: boolean;
  private readonly enumGlobs: Activation["enumGlobs"];
  private readonly activationsByProperties = new Map<object, Activation[]>();
  private readonly activationsByPath = new Map<string, Activation[]>();
  /** For each list of activations, what is left of it without some silenced transforms, by their ids. */
  private readonly remainders = new Map<Activation[], Map<string, Activation[]>>();

  constructor(
    private readonly registry: Registry,
    { transforms = [], skip = [], all = false, options = {}, against, enums = [], statistics }: RunOptions,
  ) {
    const words = transforms.filter((name) => typeof name === "string").filter((name) => !looksLikeScript(name));
    const names = words.filter((name) => name !== DEFAULTS || registry.get(name));
    this.wantsDefaults = transforms.length === 0 || names.length < words.length;
    this.enumGlobs = enums.length > 0 || statistics ? enums : undefined;
    const named = names.flatMap((name) => registry.require(name, SCRIPT_ADVICE));
    const byDefault = registry.all.filter(({ isOptIn }) => all || (this.wantsDefaults && !isOptIn));
    const impliedIds = withHistoryIf(against !== undefined, named, byDefault, registry)
      .map(({ id }) => id)
      .filter((id) => !ONLY_BY_ID.includes(id));
    const given = [...registry.given].filter((id) => !registry.configured.has(id));
    this.explicit = new Set([...names.filter((name) => registry.get(name)), ...given]);
    this.chosen = new Set([...this.explicit, ...impliedIds]);
    this.skipped = new Set(skip.flatMap((name) => registry.require(name)).map(({ id }) => id));
    if (this.isOnByFlags(SHORTEN) && this.isOnByFlags(QUALIFY)) {
      throw new UsageError(`${SHORTEN} and ${QUALIFY} undo each other.`, `Choose one, or add --skip ${SHORTEN}.`);
    }

    for (const [id, values] of Object.entries(options)) {
      const transform = transformWithOptions(registry, id);
      const parsed = Object.entries(values).map(([name, value]) => parseOption(transform, name, value));
      this.optionsFromFlags.set(id, Object.fromEntries(parsed));
    }
  }

  /** Files with the same settings get the same array. */
  activationsFor(path: string, workspace: Workspace, cwd: string): Activation[] {
    return obtain(this.activationsByPath, path, () => {
      const configured = this.configuredFor(path, workspace, cwd);
      const silenced = configured.filter((activation) => this.isSilenced(activation, path, workspace));
      if (silenced.length === 0) return configured;
      const remainders = obtain(this.remainders, configured, () => new Map<string, Activation[]>());
      const key = silenced.map(({ id }) => id).join();
      return obtain(remainders, key, () => configured.filter((activation) => !silenced.includes(activation)));
    });
  }

  /**
   * Whether the build turns off an analyzer's rule that a transform matches. A severity for the transform, or for
   * another of its rules, keeps it on: teams often turn one rule off because it repeats another.
   */
  private isSilenced({ id, severity }: Activation, path: string, workspace: Workspace): boolean {
    if (severity !== undefined) return false;
    const rules = this.registry.get(id)?.analyzerIds ?? [];
    const severities = rules.map((rule) => workspace.severityOfRule(path, rule));
    const offIndex = severities.indexOf("none");
    if (offIndex < 0 || severities.some((each) => REPORTED_SEVERITIES.has(each))) return false;
    if (this.explicit.has(id)) {
      const remedy = `Set enumshift.${id}.severity in .editorconfig to run it there.`;
      this.notices.add(`${id} is off where ${rules[offIndex]} is turned off. ${remedy}`);
    }
    return true;
  }

  private configuredFor(path: string, workspace: Workspace, cwd: string): Activation[] {
    const properties = workspace.settingsFor(path);
    return obtain(this.activationsByProperties, properties, () => {
      const scripts = scriptsFor(path, workspace);
      const loaded = new Set(this.registry.scripts.values());
      const hasUnloadedScripts = scripts.some((script) => !loaded.has(script));
      const settings = readSettings(properties, this.registry, hasUnloadedScripts);
      for (const [key, problem] of settings.problems) {
        const origin = workspace.originOfSetting(path, key);
        const place = origin ? `${relativeName(cwd, origin.path)}:${origin.line}` : ".editorconfig";
        this.notices.add(`${place}: ${key} is ignored. ${problem}`);
      }

      const available = this.registry.all.filter(({ id }) => this.isAvailable(id, scripts));
      const activations = available.flatMap((transform) => this.activationOf(transform, settings) ?? []);
      const ids = activations.map(({ id }) => id);
      if (ids.includes(SHORTEN) && ids.includes(QUALIFY)) {
        throw new UsageError(
          `.editorconfig turns on both ${SHORTEN} and ${QUALIFY} for ${relativeName(cwd, path)}, and they undo each other.`,
          "Set one's severity to none.",
        );
      }
      return activations;
    });
  }

  /** A script that .editorconfig registers is for the files of that section, unless a flag asks for its id. */
  private isAvailable(id: string, registeredScripts: readonly string[]): boolean {
    if (!this.registry.configured.has(id) || this.explicit.has(id)) return true;
    return registeredScripts.includes(this.registry.scripts.get(id)!);
  }

  private isOnByFlags(id: string): boolean {
    return this.chosen.has(id) && !this.skipped.has(id);
  }

  private activationOf(transform: Transform, settings: Settings): Activation | undefined {
    const { id, family = id } = transform;
    if (this.skipped.has(id)) return undefined;
    const severity = settings.severities.get(id) ?? settings.severities.get(family);
    if (!this.explicit.has(id)) {
      if (severity === "none") return undefined;
      if (!this.chosen.has(id) && !this.isAddedBy(settings, id)) return undefined;
    }
    const defaults = Object.entries(transform.options ?? {}).map(([name, option]) => [name, option.default] as const);
    const options = { ...Object.fromEntries(defaults), ...settings.options.get(id), ...this.optionsFromFlags.get(id) };
    return { id, options, severity: severity === "none" ? undefined : severity, enumGlobs: this.enumGlobs };
  }

  /** A severity for its own id turns an opt-in transform on. */
  private isAddedBy(settings: Settings, id: string): boolean {
    if (id === QUALIFY && this.isOnByFlags(SHORTEN)) return false;
    return this.wantsDefaults && settings.severities.has(id);
  }
}
