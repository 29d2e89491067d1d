import path from "node:path";
import { readFolder } from "../../src/testing/folders.js";
import { sdkProject } from "../workspace/support.js";

/** The C# inputs of all fixtures, by path. */
export const FIXTURE_SOURCES = [...readFolder("fixtures")].filter(([name]) => /\/before\/.*\.cs$/.test(name));

/** Gives each case a project of its own, so that many can share one run. */
export function asSolution(sources: [string, Buffer][]) {
  const projects = sources
    .map(([name]) => name.split("/before/")[0])
    .map((folder) => [path.posix.join(folder, `${folder.replaceAll("/", "-")}.csproj`), sdkProject()]);
  return Object.fromEntries([...sources, ...projects]);
}
