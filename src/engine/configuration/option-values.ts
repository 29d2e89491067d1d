import { UsageError } from "../../errors.js";
import { suggest } from "../../suggestions.js";
import type { OptionValue } from "../options.js";
import type { Registry } from "../registry/registry.js";
import type { Transform, TransformOption } from "../transform.js";

export function parseChoice<T extends string>(what: string, value: unknown, choices: readonly T[]): T {
  const typed = String(value);
  const choice = choices.find((candidate) => candidate.toLowerCase() === typed.toLowerCase());
  if (choice === undefined) throw new UsageError(`"${typed}" is not a value of ${what}.`, suggest(typed, choices));
  return choice;
}

function parseChoices(what: string, value: OptionValue, choices: readonly string[]): string {
  const items = String(value)
    .trim()
    .split(/\s*,\s*|\s+/);
  return items.map((item) => parseChoice(what, item, choices)).join(",");
}

/** The transform whose options the user set by this name. */
export function transformWithOptions(registry: Registry, name: string): Transform {
  const ids = registry.require(name).map(({ id }) => id);
  const transform = registry.get(name);
  if (!transform) throw new UsageError(`${name} is a family, and options belong to a transform.`, suggest(name, ids));
  return transform;
}

/** Checks an option that the user set, and gives its declared name and its value in the type of its default. */
export function parseOption(
  transform: Transform,
  typedName: string,
  value: OptionValue,
): [name: string, value: OptionValue] {
  const { id, options = {} } = transform;
  const names = Object.keys(options);
  const name = names.find((candidate) => candidate.toLowerCase() === typedName.toLowerCase());
  if (name === undefined) {
    const hint = names.length === 0 ? "It has no options." : suggest(typedName, names);
    throw new UsageError(`${id} has no option "${typedName}".`, hint);
  }
  return [name, parseValue(`${id}.${name}`, value, options[name]!)];
}

function parseValue(what: string, value: OptionValue, option: TransformOption): OptionValue {
  const { choices, isList } = option;
  if (choices && isList) return parseChoices(what, value, choices);
  if (choices) return parseChoice(what, value, choices);
  if (typeof option.default === "boolean") return parseChoice(what, value, ["true", "false"]) === "true";
  if (typeof option.default === "string") return String(value);
  if (!/^-?\d+(\.\d+)?$/.test(String(value))) {
    throw new UsageError(`"${value}" is not a value of ${what}.`, "It takes a number.");
  }
  return Number(value);
}
