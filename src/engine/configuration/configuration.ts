import { UsageError } from "../../errors.js";
import type { Workspace } from "../../workspace/workspace.js";
import type { Registry } from "../registry/registry.js";
import type { Severity } from "../findings.js";
import { parseChoice, parseOption } from "./option-values.js";
import type { OptionValue, RunOptions } from "../options.js";
import { relativeName } from "../../paths.js";
import { looksLikeScript } from "../registry/scripts.js";
import { SEVERITIES } from "../severity.js";
import { closest, suggest } from "../../suggestions.js";
import type { Transform } from "../transform.js";

const PREFIX = "enumshift";
/** Each undoes the other, so the second runs only when it is asked for by its id. */
const [SHORTEN, QUALIFY] = ["shorten-names", "qualify-names"];

/** A transform as it is to run on a file: plain data that can cross to another thread. */
export interface Activation {
  id: string;
  options: Record<string, OptionValue>;
  /** Replaces the severity of its findings. */
  severity: Severity | undefined;
  /** Whether comments, pragmas and attributes cannot silence it. */
  ignoresSuppressions?: boolean;
}

interface Settings {
  /** By id or family. */
  severities: Map<string, Severity | "none">;
  options: Map<string, Record<string, OptionValue>>;
}

/** Decides from the flags and a file's .editorconfig settings which transforms run on it, and how. */
export class Configuration {
  /** What is wrong with the settings seen so far. */
  readonly notices = new Set<string>();
  private readonly namedById: Set<string>;
  private readonly chosen: Set<string>;
  private readonly skipped: Set<string>;
  private readonly flagOptions = new Map<string, Record<string, OptionValue>>();
  /** Whether .editorconfig may add transforms: not where the flags list the ones to run. */
  private readonly isOpen: boolean;
  private readonly cache = new Map<object, Activation[]>();

  constructor(
    private readonly registry: Registry,
    { transforms = [], skip = [], all = false, options = {} }: RunOptions,
  ) {
    const names = transforms.filter((name) => typeof name === "string").filter((name) => !looksLikeScript(name));
    const implied = [
      ...names.flatMap((name) => registry.require(name)),
      ...registry.all.filter((transform) => all || (transforms.length === 0 && !transform.isOptIn)),
    ];
    this.isOpen = transforms.length === 0;
    this.namedById = new Set([...names.filter((name) => registry.get(name)), ...registry.given]);
    this.chosen = new Set([...this.namedById, ...implied.map(({ id }) => id).filter((id) => id !== QUALIFY)]);
    this.skipped = new Set(skip.flatMap((name) => registry.require(name)).map(({ id }) => id));
    if ([SHORTEN, QUALIFY].every((id) => this.chosen.has(id) && !this.skipped.has(id))) {
      throw new UsageError(`${SHORTEN} and ${QUALIFY} undo each other.`, `Choose one, or add --skip ${SHORTEN}.`);
    }
    for (const [id, values] of Object.entries(options)) {
      const transform = this.transformWithOptions(id);
      this.flagOptions.set(
        id,
        Object.fromEntries(Object.entries(values).map(([name, value]) => parseOption(transform, name, value))),
      );
    }
  }

  /** Files with the same settings get the same array. */
  activationsFor(path: string, workspace: Workspace, cwd: string): Activation[] {
    const properties = workspace.settingsFor(path);
    if (!this.cache.has(properties)) {
      const placeOf = (key: string): string => {
        const origin = workspace.originOfSetting(path, key);
        return origin ? `${relativeName(cwd, origin.path)}:${origin.line}` : ".editorconfig";
      };
      const ours = Object.entries(properties).filter(([key]) => this.isOurs(key));
      this.cache.set(properties, this.activate(this.readSettings(ours, placeOf), relativeName(cwd, path)));
    }
    return this.cache.get(properties)!;
  }

  private isOurs(key: string): boolean {
    return (
      /^e\w{6,10}[._-]/.test(key) && (key.startsWith(PREFIX) || closest(key.split(".")[0]!, [PREFIX]) !== undefined)
    );
  }

  private activate(settings: Settings, file: string): Activation[] {
    const active = this.registry.all.flatMap((transform): Activation[] => {
      const { id, family = id } = transform;
      const severity = settings.severities.get(id) ?? settings.severities.get(family);
      const isAdded =
        this.isOpen &&
        settings.severities.has(id) &&
        !(id === QUALIFY && this.chosen.has(SHORTEN) && !this.skipped.has(SHORTEN));
      const isOn = this.namedById.has(id) || (severity !== "none" && (this.chosen.has(id) || isAdded));
      if (!isOn || this.skipped.has(id)) return [];
      const defaults = Object.fromEntries(
        Object.entries(transform.options ?? {}).map(([name, option]) => [name, option.default]),
      );
      const options = { ...defaults, ...settings.options.get(id), ...this.flagOptions.get(id) };
      return [{ id, options, severity: severity === "none" ? undefined : severity }];
    });
    if ([SHORTEN, QUALIFY].every((id) => active.some((activation) => activation.id === id))) {
      throw new UsageError(
        `.editorconfig turns on both ${SHORTEN} and ${QUALIFY} for ${file}, and they undo each other.`,
        "Set one's severity to none.",
      );
    }
    return active;
  }

  private readSettings(entries: [string, string][], placeOf: (key: string) => string): Settings {
    const settings: Settings = { severities: new Map(), options: new Map() };
    for (const [key, value] of entries) {
      try {
        this.readSetting(key, value, settings);
      } catch (error) {
        if (!(error instanceof UsageError)) throw error;
        this.notices.add(`${placeOf(key)}: ${key} is ignored. ${error.message} ${error.hint ?? ""}`.trim());
      }
    }
    return settings;
  }

  private readSetting(key: string, value: string, settings: Settings): void {
    const [prefix, typedName, option, ...rest] = key.split(".");
    if (!typedName || !option || rest.length > 0)
      throw new UsageError(`Keys have the form ${PREFIX}.<transform>.<severity or option>.`);
    if (prefix !== PREFIX) throw new UsageError(`Did you mean ${PREFIX}.${typedName}.${option}?`);
    // Keys come in lower case.
    const name = this.registry.names.find((candidate) => candidate.toLowerCase() === typedName) ?? typedName;
    this.registry.require(name);
    if (option === "severity") {
      settings.severities.set(name, parseChoice("severity", value, [...SEVERITIES, "none"] as const));
      return;
    }
    const known = ["severity", ...Object.keys(this.registry.get(name)?.options ?? {})];
    if (!known.some((candidate) => candidate.toLowerCase() === option))
      throw new UsageError(`${name} has no option "${option}".`, suggest(option, known));
    const [declared, parsed] = parseOption(this.transformWithOptions(name), option, value);
    settings.options.set(name, { ...settings.options.get(name), [declared]: parsed });
  }

  private transformWithOptions(id: string): Transform {
    const members = this.registry.require(id);
    const transform = this.registry.get(id);
    if (!transform)
      throw new UsageError(
        `${id} is a family, and options belong to a transform.`,
        suggest(
          id,
          members.map((member) => member.id),
        ),
      );
    return transform;
  }
}
