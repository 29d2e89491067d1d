import type { Transform } from "../transform.js";

/** What keeps a value from being a transform, if anything does. Scripts need not be type-checked. */
export function faultInTransform(value: unknown): string | undefined {
  if (typeof value !== "object" || value === null) return "it is not a transform";
  const { id, summary, create, scan, options = {}, triggers = [], analyzerIds = [] } = value as Partial<Transform>;
  if (typeof id !== "string" || !/^[a-z][\w-]*$/i.test(id)) {
    return "its `id` must be a word of letters, digits and hyphens";
  }
  if (typeof summary !== "string") return "it has no `summary`";
  if (typeof create !== "function") return "it has no `create` function";
  if (isAsync(create)) return "its `create` must not be async";
  if (scan !== undefined && (typeof scan?.create !== "function" || isAsync(scan.create))) {
    return "its `scan` needs a `create` function that is not async";
  }
  if (!isArrayOf(triggers, (trigger) => trigger instanceof RegExp)) {
    return "its `triggers` must be an array of regular expressions";
  }
  if (!isArrayOf(analyzerIds, (rule) => typeof rule === "string")) {
    return "its `analyzerIds` must be an array of strings";
  }
  for (const [name, option] of Object.entries(options)) {
    if (!["string", "number", "boolean"].includes(typeof option?.default)) {
      return `its option ${name} needs a \`default\` that is a string, a number or a boolean`;
    }
  }
  return undefined;
}

function isAsync(callback: object): boolean {
  return callback.constructor.name === "AsyncFunction";
}

function isArrayOf(value: unknown, isItem: (item: unknown) => boolean): boolean {
  return Array.isArray(value) && value.every(isItem);
}
