import { spawnSync } from "node:child_process";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { readFolder, withCopy } from "../../src/testing/folders.js";

/** What version 0.1.0 offered and printed. Nothing in this folder may change. */
export const FROZEN = fileURLToPath(new URL("fixtures", import.meta.url));

export function node(args: string[], cwd: string, env = {}) {
  return spawnSync(process.execPath, args, { cwd, encoding: "utf8", env: { ...process.env, NO_COLOR: "1", ...env } });
}

/** Describes a build as lists of plain lines, so that a later build keeps a promise by keeping its line. */
export function surfaceOf(dist: string): Promise<Record<string, string[]>> {
  return withCopy(readFolder(path.join(FROZEN, "sample")), (sample) => describeBuild(dist, sample));
}

async function describeBuild(dist: string, sample: string): Promise<Record<string, string[]>> {
  const cli = (...args: string[]) => node([path.join(dist, "cli.js"), ...args], sample);
  const library = await import(pathToFileURL(path.join(dist, "index.js")).href);
  const testing = await import(pathToFileURL(path.join(dist, "testing.js")).href);
  const commands = ["", "rename", "enums", "list", "explain"];
  const fieldsPrintedBy = (...args: string[]) => fieldsOf(JSON.parse(cli(...args, "--format", "json").stdout), "");
  const exitCodeOf = (...args: string[]) => `${args.join(" ")}: ${cli(...args).status}`;
  return {
    exports: [...exportsOf("enumshift", library), ...exportsOf("enumshift/testing", testing)],
    flags: commands.flatMap((command) => flagsIn(command, cli(...(command ? [command] : []), "--help").stdout)),
    transforms: (await library.listTransforms()).flatMap(promisesOf),
    "JSON of a run": fieldsPrintedBy("src", "-t", "prefer-nameof,aliased-name"),
    "JSON of a rename": fieldsPrintedBy("rename", "Status.Sent", "Shipped", "src", "--unsafe"),
    "JSON of enums": fieldsPrintedBy("enums", "src"),
    "exit codes": [exitCodeOf("src"), exitCodeOf("src", "--check"), exitCodeOf("src", "--no-such-flag")],
  };
}

const exportsOf = (name: string, module: object) =>
  Object.entries(module).map(([key, value]) => `${name}: ${typeof value} ${key}`);

/** The usage line, and each flag with its short form, whether it takes a value, and its choices. */
function flagsIn(command: string, help: string): string[] {
  const prefix = `enumshift ${command}`.trim();
  const entries = help.split(/\n(?= {2}\S)/).map((entry) => entry.trim().replace(/\s+/g, " "));
  const lines = entries.flatMap((entry) => {
    const [, short, long, bracket] = /^(?:(-\w), )?(--[\w-]+)(?: ([<[]))?/.exec(entry) ?? [];
    if (!long) return [];
    const value = { "<": " <value>", "[": " [value]" }[bracket] ?? "";
    const choices = /\(choices: ((?:"[^"]*"(?:, )?)+)/.exec(entry)?.[1].match(/"[^"]*"/g) ?? [];
    return [long + value, ...(short ? [`${short} for ${long}`] : []), ...choices.map((choice) => `${long} ${choice}`)];
  });
  const isCommand = help.startsWith(`Usage: ${prefix} `);
  return isCommand ? lines.map((line) => `${prefix} ${line}`) : [];
}

function promisesOf({ id, family, isOptIn, analyzerIds = [], options = {} }): string[] {
  const ofOptions = Object.entries(options).flatMap(([name, { default: value, choices = [] }]) => [
    `${id}.${name} is ${JSON.stringify(value)} by default`,
    ...choices.map((choice) => `${id}.${name} may be ${choice}`),
  ]);
  return [
    `${id} is in ${family}, and ${isOptIn ? "opt-in" : "on by default"}`,
    ...analyzerIds.map((rule) => `${id} is silenced with ${rule}`),
    ...ofOptions,
  ];
}

/** The path and type of every value in some JSON, such as `.findings[].line: number`. */
function fieldsOf(value: unknown, at: string): string[] {
  if (at === ".version") return [`${at} is ${value}`];
  if (value === null) return [`${at}: null`];
  if (Array.isArray(value)) return [`${at}: list`, ...new Set(value.flatMap((item) => fieldsOf(item, `${at}[]`)))];
  if (typeof value !== "object") return [`${at}: ${typeof value}`];
  return Object.entries(value).flatMap(([name, inner]) => fieldsOf(inner, `${at}.${name}`));
}
