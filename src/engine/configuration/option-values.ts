import { UsageError } from "../../errors.js";
import type { OptionValue } from "../options.js";
import { suggest } from "../../suggestions.js";
import type { Transform } from "../transform.js";

export function parseChoice<T extends string>(what: string, value: unknown, choices: readonly T[]): T {
  const choice = choices.find((candidate) => candidate.toLowerCase() === String(value).toLowerCase());
  if (choice === undefined)
    throw new UsageError(`"${String(value)}" is not a value of ${what}.`, suggest(String(value), choices));
  return choice;
}

/** Checks an option that the user set, and gives its declared name and its value in the type of its default. */
export function parseOption(
  transform: Transform,
  typedName: string,
  value: OptionValue,
): [name: string, value: OptionValue] {
  const options = Object.entries(transform.options ?? {});
  const [name, option] = options.find(([candidate]) => candidate.toLowerCase() === typedName.toLowerCase()) ?? [];
  if (!name || !option) {
    const hint =
      options.length === 0
        ? "It has no options."
        : suggest(
            typedName,
            options.map(([candidate]) => candidate),
          );
    throw new UsageError(`${transform.id} has no option "${typedName}".`, hint);
  }
  const what = `${transform.id}.${name}`;
  if (option.choices) return [name, parseChoice(what, value, option.choices)];
  if (typeof option.default === "boolean") return [name, parseChoice(what, value, ["true", "false"]) === "true"];
  if (typeof option.default === "string") return [name, String(value)];
  if (!/^-?\d+(\.\d+)?$/.test(String(value)))
    throw new UsageError(`"${value}" is not a value of ${what}.`, "It takes a number.");
  return [name, Number(value)];
}
