import { execFile } from "node:child_process";
import { createHash } from "node:crypto";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { UsageError } from "../../src/errors.js";
import { buildRoslynTool, requireSdk } from "../../src/testing/sdk.js";
import { planProjects, type Subject } from "./plan.js";
import type { Mode, ProjectPlan, Results } from "./types.js";

export interface RoslynOptions {
  /** A file that keeps the result. It is used only while the sources and the way to compile them stay the same. */
  cache?: string;
  /** `#if` symbols besides each project's own. */
  defines?: readonly string[];
}

/** Asks the C# compiler, in one run, about each project with a file in one of the folders. Paths in the answer are relative to `root`. */
export async function askRoslyn<M extends Mode>(
  mode: M,
  root: string,
  subjects: Subject[],
  options: RoslynOptions = {},
): Promise<Results[M][]> {
  const projects = subjects.flatMap((subject) => planProjects(subject, root, mode, options.defines ?? []));
  if (projects.length === 0) throw new UsageError(`There is no C# file in ${root}.`);
  if (!options.cache) return run(mode, root, projects);

  // The key comes first, so that a stale cache is never parsed.
  const head = `{"key":"${cacheKey(mode, root, projects)}"`;
  const cached = fs.existsSync(options.cache) ? fs.readFileSync(options.cache, "utf8") : "";
  if (cached.startsWith(head)) return JSON.parse(cached).results;
  if (cached && !cached.startsWith('{"key":"'))
    throw new UsageError(`${options.cache} is not a cache of the oracle's, and would be overwritten.`);
  if (cached) console.error(`${options.cache} is out of date; asking Roslyn again.`);

  const results = await run(mode, root, projects);
  const partial = `${options.cache}.${process.pid}`;
  fs.mkdirSync(path.dirname(partial), { recursive: true });
  fs.writeFileSync(partial, `${head},"results":${JSON.stringify(results)}}`);
  fs.renameSync(partial, options.cache);
  return results;
}

function programSources(): Record<string, string> {
  const folder = fileURLToPath(new URL("roslyn", import.meta.url));
  return Object.fromEntries(
    fs.readdirSync(folder).map((name) => [name, fs.readFileSync(path.join(folder, name), "utf8")]),
  );
}

function cacheKey(mode: Mode, root: string, projects: ProjectPlan[]): string {
  const unused = mode === "expressions" ? ["Builds.cs", "Digest.cs"] : ["Expressions.cs", "Guesses.cs"];
  const program = Object.entries(programSources()).filter(([name]) => !unused.includes(name));
  const hash = createHash("sha256").update(JSON.stringify([mode, requireSdk().version, program]));
  // A copy of the folder has the same key.
  hash.update(JSON.stringify(projects, (_, value) => (typeof value === "string" ? value.replace(root, "") : value)));
  for (const file of projects.flatMap((project) => project.files))
    hash.update(fs.readFileSync(path.join(root, file))).update("\0");
  return hash.digest("hex");
}

async function run<M extends Mode>(mode: M, root: string, projects: ProjectPlan[]): Promise<Results[M][]> {
  const program = await buildRoslynTool("oracle", programSources());
  const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "enumshift-oracle-"));
  const [planFile, resultFile] = [path.join(scratch, "plan.json"), path.join(scratch, "result.json")];
  try {
    fs.writeFileSync(planFile, JSON.stringify({ mode, root, projects }));
    // Binding makes much short-lived garbage; a young generation of 256 MB collects it far less often.
    await promisify(execFile)(requireSdk().command, [program, planFile, resultFile], {
      env: { ...process.env, DOTNET_GCgen0size: "10000000" },
    });
    return JSON.parse(fs.readFileSync(resultFile, "utf8"));
  } finally {
    fs.rmSync(scratch, { recursive: true });
  }
}
