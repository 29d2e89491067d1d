import fs from "node:fs";
import { pathToFileURL } from "node:url";
import { UsageError } from "../../errors.js";
import { relativeName } from "../../paths.js";
import type { Transform } from "../transform.js";

const EXPORT_HINT =
  'A script ends with: export default defineTransform({ id: "my-id", summary: "…", create(context) { … } })';

export const looksLikeScript = (name: string): boolean => /[\\/]|\.[cm]?[jt]s$/i.test(name);

/** `script:line` for the innermost place in a script that a stack trace or a compiler's message names; else the script alone. */
export function placeInScript(script: string, trace: string, cwd: string): string {
  const real = fs.existsSync(script) ? fs.realpathSync(script) : script;
  const spellings = [real, real.replaceAll("\\", "/"), pathToFileURL(real).href];
  const line = spellings.map((spelling) => /^\d+/.exec(trace.split(`${spelling}:`)[1] ?? "")?.[0]).find(Boolean);
  return relativeName(cwd, script) + (line ? `:${line}` : "");
}

/** What keeps a value from being a transform, if anything does. */
export function faultInTransform(value: unknown): string | undefined {
  if (typeof value !== "object" || value === null) return "it is not a transform";
  const { id, summary, create, options = {}, triggers = [], analyzerIds = [] } = value as Partial<Transform>;
  if (typeof id !== "string" || !/^[a-z][\w-]*$/i.test(id))
    return "its `id` must be a word of letters, digits and hyphens";
  if (typeof summary !== "string") return "it has no `summary`";
  if (typeof create !== "function") return "it has no `create` function";
  if (create.constructor.name === "AsyncFunction") return "its `create` must not be async";
  if (!Array.isArray(triggers) || !triggers.every((trigger) => trigger instanceof RegExp))
    return "its `triggers` must be an array of regular expressions";
  if (!Array.isArray(analyzerIds) || !analyzerIds.every((rule) => typeof rule === "string"))
    return "its `analyzerIds` must be an array of strings";
  const lacking = Object.entries(options).find(
    ([, option]) => !["string", "number", "boolean"].includes(typeof option?.default),
  );
  return lacking && `its option ${lacking[0]} needs a \`default\` that is a string, a number or a boolean`;
}

async function evaluate(script: string): Promise<unknown> {
  // Both are loaded late: jiti is slow to start, and the public API imports this module.
  const [{ createJiti }, enumshift] = await Promise.all([import("jiti"), import("../../index.js")]);
  const jiti = createJiti(script, {
    virtualModules: { enumshift },
    fsCache: false,
    moduleCache: false,
    tryNative: false,
  });
  // Node would load a JavaScript file itself, and then look for enumshift beside it.
  const module = await jiti.evalModule(fs.readFileSync(script, "utf8"), {
    filename: script,
    async: true,
    forceTranspile: true,
  });
  return (module as { default?: unknown } | undefined)?.default ?? module;
}

/** The transforms that a script exports by default: one, or an array. */
export async function loadScript(script: string, cwd: string): Promise<Transform[]> {
  const name = relativeName(cwd, script);
  if (!fs.statSync(script, { throwIfNoEntry: false })?.isFile())
    throw new UsageError(`The script ${name} does not exist.`);
  let exported: unknown;
  try {
    exported = await evaluate(fs.realpathSync(script));
  } catch (error) {
    const { message, stack = "" } = error instanceof Error ? error : { message: String(error) };
    throw new UsageError(
      `Could not load ${placeInScript(script, `${message}\n${stack}`, cwd)}: ${message.split("\n")[0]!.trim()}`,
    );
  }
  const transforms: unknown[] = Array.isArray(exported) ? exported : [exported];
  const fault = transforms.length === 0 ? "it is an empty array" : transforms.map(faultInTransform).find(Boolean);
  if (fault) throw new UsageError(`The default export of ${name} cannot be used: ${fault}.`, EXPORT_HINT);
  return transforms as Transform[];
}
