import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { UsageError } from "../../src/errors.js";
import type { Contender } from "./measure.js";

const CLI = fileURLToPath(new URL("../../dist/cli.js", import.meta.url));
/** The first word of a row of `enumshift list`. */
const TRANSFORM_ID = /(?<=^ *)[a-z]+(?:-[a-z]+)+(?= )/gm;
const ENUM_RULES = ["CA1008", "CA1027", "CA1069", "CA2217", "CA2248"];

export function enumshift(name: string, cwd: string, ...args: string[]): Contender {
  if (!fs.existsSync(CLI)) throw new UsageError(`${CLI} is missing.`, "Run `npm run bundle`.");
  return { name, cwd, command: [process.execPath, CLI, ...args] };
}

/** Another build of enumshift by default and with `--all`, and this build with the transforms of that `--all`. */
export function earlierBuild(build: string, cwd: string): Record<"byDefault" | "all" | "sameSet", Contender> {
  const cli = path.join(build, "dist", "cli.js");
  if (!fs.existsSync(cli)) throw new UsageError(`${cli} is missing.`, `Run \`npm ci\` in ${build}.`);
  const listing = execFileSync(process.execPath, [cli, "list"], { encoding: "utf8" });
  const ids = (listing.match(TRANSFORM_ID) ?? []).filter((id) => !/^(?:qualify-names|enum-candidate)$/.test(id));
  return {
    byDefault: { name: "earlier build", cwd, command: [process.execPath, cli] },
    all: { name: "earlier build --all", cwd, command: [process.execPath, cli, "--all"] },
    sameSet: enumshift("enumshift, the earlier --all set", cwd, "--transform", ids.join(",")),
  };
}

export function astGrep(cwd: string): Contender {
  // The package's own command may be a Node shim, whose start-up is not ast-grep's to pay.
  const binary = createRequire(import.meta.url)("@ast-grep/cli/postinstall.js").resolveBinaryPath() as string | null;
  if (!binary) throw new UsageError("@ast-grep/cli has no binary for this platform.");
  // It exits 1 when nothing matches.
  return {
    name: "ast-grep",
    cwd,
    command: [binary, "run", "-l", "csharp", "--kind", "enum_declaration", "."],
    exitCodes: [0, 1],
  };
}

export const isRestored = (project: string): boolean =>
  fs.existsSync(path.join(project, "..", "obj", "project.assets.json"));

/** Given a project, `dotnet format` leaves out those it references, so several are put in a solution. */
export function solutionOf(projects: string[], scratch: string): string {
  const solution = path.join(scratch, "restored.slnx");
  const entries = projects.map(
    (project) => `<Project Path="${path.relative(scratch, project).replaceAll("&", "&amp;")}" />`,
  );
  fs.writeFileSync(solution, `<Solution>${entries.join("")}</Solution>`);
  return solution;
}

export function dotnetFormat(cwd: string, target: string, label: string): Contender {
  const options = ["--verify-no-changes", "--no-restore", "--severity", "info", "--diagnostics", ...ENUM_RULES];
  // It exits 2 when it has findings.
  return {
    name: `dotnet format analyzers, ${label}`,
    cwd,
    command: ["dotnet", "format", "analyzers", target, ...options],
    exitCodes: [0, 2],
  };
}
