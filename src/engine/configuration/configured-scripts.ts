// The scripts that `.editorconfig` registers. They are code from the repository, so they run only with `allowScripts`.
import fs from "node:fs";
import path from "node:path";
import { UsageError } from "../../errors.js";
import { relativeName } from "../../paths.js";
import type { Workspace } from "../../workspace/types.js";

export const SCRIPTS_KEY = "enumshift.scripts";

/** The absolute paths of the scripts that are registered for a source file. */
export function scriptsFor(file: string, workspace: Workspace): string[] {
  const value = workspace.settingsFor(file)[SCRIPTS_KEY];
  const origin = value === undefined ? undefined : workspace.originOfSetting(file, SCRIPTS_KEY);
  if (value === undefined || !origin) return [];
  const names = value.split(",").map((name) => name.trim().replace(/^"(.*)"$/, "$1"));
  // One file serves every platform, so either slash separates folders.
  const resolve = (name: string): string => path.resolve(path.dirname(origin.path), name.replaceAll("\\", "/"));
  return names.filter((name) => name !== "").map(resolve);
}

/** The scripts that are registered for any file of the run, each with the place that says so, as `file:line`. */
export function configuredScripts(workspace: Workspace, cwd: string): Map<string, string> {
  const places = new Map<string, string>();
  const seen = new Set<object>();
  for (const file of workspace.targets) {
    const settings = workspace.settingsFor(file);
    if (seen.has(settings)) continue;
    seen.add(settings);
    for (const script of scriptsFor(file, workspace)) {
      const origin = workspace.originOfSetting(file, SCRIPTS_KEY)!;
      places.set(script, `${relativeName(cwd, origin.path)}:${origin.line}`);
    }
  }
  return places;
}

export function requireConfiguredScripts(workspace: Workspace, cwd: string): string[] {
  const places = configuredScripts(workspace, cwd);
  for (const [script, place] of places) {
    if (fs.statSync(script, { throwIfNoEntry: false })?.isFile()) continue;
    throw new UsageError(
      `${place}: the script ${relativeName(cwd, script)} does not exist.`,
      `${SCRIPTS_KEY} takes paths from the folder of its .editorconfig, with commas between them.`,
    );
  }
  return [...places.keys()];
}

/** A notice for each registered script that is not among those that were loaded. */
export function unloadedScriptNotices(workspace: Workspace, loaded: Iterable<string>, cwd: string): string[] {
  const places = configuredScripts(workspace, cwd);
  for (const script of loaded) places.delete(script);
  return [...places].map(
    ([script, place]) =>
      `${place}: the script ${relativeName(cwd, script)} was not run. If you trust this repository's code, add --allow-scripts.`,
  );
}
