import fs from "node:fs";
import { pathToFileURL } from "node:url";
import { UsageError } from "../../errors.js";
import { relativeName } from "../../paths.js";
import type { Transform } from "../transform.js";
import { faultInTransform } from "./validation.js";

const EXPORT_HINT =
  'A script ends with: export default defineTransform({ id: "my-id", summary: "…", create(context) { … } })';

export const looksLikeScript = (name: string): boolean => /[\\/]|\.[cm]?[jt]s$/i.test(name);

/** The transforms that a script exports by default: one, or an array. The script imports `api` as `enumshift`. */
export async function loadScript(script: string, api: object, cwd: string): Promise<Transform[]> {
  const name = relativeName(cwd, script);
  if (!fs.statSync(script, { throwIfNoEntry: false })?.isFile()) {
    throw new UsageError(`The script ${name} does not exist.`);
  }
  let exported: unknown;
  try {
    exported = await evaluate(fs.realpathSync(script), api);
  } catch (error) {
    const { message, stack = "" } = error instanceof Error ? error : { message: String(error) };
    const place = placeInScript(script, `${message}\n${stack}`, cwd);
    throw new UsageError(`Could not load ${place}: ${message.split("\n")[0]!.trim()}`);
  }
  const transforms: unknown[] = Array.isArray(exported) ? exported : [exported];
  const fault = transforms.length === 0 ? "it is an empty array" : transforms.map(faultInTransform).find(Boolean);
  if (fault) throw new UsageError(`The default export of ${name} cannot be used: ${fault}.`, EXPORT_HINT);
  return transforms as Transform[];
}

async function evaluate(script: string, enumshift: object): Promise<unknown> {
  // jiti is slow to start, and most runs have no script.
  const { createJiti } = await import("jiti");
  const jiti = createJiti(script, {
    virtualModules: { enumshift },
    fsCache: false,
    moduleCache: false,
    tryNative: false,
  });
  // Without `forceTranspile`, Node would load a JavaScript file itself, and then look for enumshift beside it.
  const settings = { filename: script, async: true, forceTranspile: true };
  const module = await jiti.evalModule(fs.readFileSync(script, "utf8"), settings);
  return (module as { default?: unknown } | undefined)?.default ?? module;
}

/** `script:line` for the innermost line of a script that a stack trace or a compiler's message names, else `script`. */
export function placeInScript(script: string, trace: string, cwd: string): string {
  const name = relativeName(cwd, script);
  const realPath = fs.existsSync(script) ? fs.realpathSync(script) : script;
  for (const spelling of [realPath, realPath.replaceAll("\\", "/"), pathToFileURL(realPath).href]) {
    const afterPath = trace.split(`${spelling}:`)[1] ?? "";
    const line = /^\d+/.exec(afterPath)?.[0];
    if (line) return `${name}:${line}`;
  }
  return name;
}
