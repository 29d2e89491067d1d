import assert from "node:assert/strict";
import { convert } from "../../src/index.js";
import { compileAndRun } from "../../src/testing/dotnet.js";

export const projectFile = (properties = "", items = "") =>
  `<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup><TargetFramework>net10.0</TargetFramework>${properties}</PropertyGroup><ItemGroup>${items}</ItemGroup></Project>`;

const NAMESPACES = ["System", "System.Collections.Generic", "System.IO", "System.Linq", "System.Threading.Tasks"];
const USINGS = NAMESPACES.map((name) => `global using ${name};`).join("\n");

/** Converts in memory. Without a project file, the sources are one project for .NET 10 with nullable references. */
export async function converted(files, options) {
  const hasProject = Object.keys(files).some((name) => name.endsWith("proj"));
  const project = { "App.csproj": projectFile("<Nullable>enable</Nullable>"), "Usings.cs": USINGS };
  const before = hasProject ? files : { ...project, ...files };
  const result = await convert({ sources: before, ...options });
  const after = { ...before, ...Object.fromEntries(result.changes.map((change) => [change.file, change.after])) };
  const listed = result.findings.filter(({ isPlanned }) => !isPlanned).map(({ message }) => message);
  return { ...result, before, after, listed, text: Object.values(after).join("\n") };
}

function run(files, options) {
  const projects = Object.keys(files).filter((name) => name.endsWith("proj"));
  const context = files[projects[0]].includes("<Nullable>enable") ? "#nullable enable\n" : "";
  const code = Object.entries(files).filter(([name]) => name.endsWith(".cs"));
  return compileAndRun(Object.fromEntries(code.map(([name, text]) => [name, context + text])), options);
}

/** The converted program must compile with no new kind of warning, and print the same. */
export async function assertSameBehaviour({ before, after, text }, options = {}) {
  const old = await run(before, options);
  assert.deepEqual(old.errors, [], "The program does not compile to begin with.");
  assert.doesNotMatch(old.output, /^Unhandled/m);
  const now = await run(after, options);
  const idOf = (warning) => /CS\d+/.exec(JSON.stringify(warning))[0];
  const added = now.warnings.filter((warning) => !old.warnings.map(idOf).includes(idOf(warning)));
  assert.deepEqual([...now.errors, ...added], [], `${JSON.stringify([...now.errors, ...added], null, 1)}\n${text}`);
  assert.equal(now.output, old.output, `${old.output}\nbecame\n${now.output}\n${text}`);
}

/**
 * Checks a program of `programs/`. Its first lines are `// key: value`: `convert` has the options as JSON, `has` and
 * `lacks` a text of the result, `lists` a part of a message, and `defines` symbols to compile under as well.
 */
export async function checkProgram(source, { compiles = true } = {}) {
  const [header] = /^(?:\/\/ \w+: .*\n)+/.exec(source);
  const valuesOf = (key) => [...header.matchAll(new RegExp(`^// ${key}: (.*)`, "gm"))].map((match) => match[1]);
  const result = await converted({ "Program.cs": source.slice(header.length) }, JSON.parse(valuesOf("convert")[0]));
  if (compiles) {
    for (const defines of [[], ...valuesOf("defines").map((symbols) => symbols.split(" "))]) {
      await assertSameBehaviour(result, { defines });
    }
  }
  const missing = valuesOf("has").filter((part) => !result.text.includes(part));
  const unwanted = valuesOf("lacks").filter((part) => result.text.includes(part));
  const unlisted = valuesOf("lists").filter((part) => !result.listed.some((message) => message.includes(part)));
  const faults = { missing, unwanted, unlisted };
  assert.deepEqual(faults, { missing: [], unwanted: [], unlisted: [] }, `${JSON.stringify(faults)}\n${result.text}`);
  return result;
}
