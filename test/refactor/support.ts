import { expect } from "vitest";
import { merge, RefusalError, rename } from "../../src/index.js";
import { compileAndRun } from "../support/dotnet.js";

export const STATUS = { "Status.cs": "namespace Shop { public enum Status { Open, Sent, Closed } }\n" };

export const sdkProject = (items = "") =>
  `<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup><TargetFramework>net8.0</TargetFramework></PropertyGroup><ItemGroup>${items}</ItemGroup></Project>`;

/** Renames in memory, by default `Status.Sent` to `Shipped`. */
export async function renamed(sources, options = {}) {
  const result = await rename({
    sources,
    renames: { "Status.Sent": "Shipped" },
    languageVersion: 14,
    frameworks: ["net8.0"],
    ...options,
  });
  return withTexts(sources, result);
}

function withTexts(sources, result) {
  const after = { ...sources, ...Object.fromEntries(result.changes.map((change) => [change.file, change.after])) };
  const left = result.findings
    .filter(({ isPlanned }) => !isPlanned)
    .map(({ file, line, severity }) => `${file}:${line} ${severity}`);
  return { ...result, after, left };
}

/** `«old|new»` marks what a rename must change. Gives the texts before and after. */
export function versionsOf(marked) {
  const version = (side) =>
    Object.fromEntries(
      Object.entries(marked).map(([name, text]) => [name, text.replace(/«([^|»]*)\|([^»]*)»/g, side)]),
    );
  return [version("$1"), version("$2")];
}

/** Merges in memory, by default `Status.Posted` into `Sent`. */
export async function merged(sources, options = {}) {
  const request = { member: "Status.Posted", into: "Sent", languageVersion: 14, frameworks: ["net8.0"] };
  return withTexts(sources, await merge({ sources, ...request, ...options }));
}

/** The places that a refactor refuses for, as `file:line`. */
export async function obstaclesOf(refactoring) {
  const error = await refactoring.then(
    () => expect.fail("It was not refused."),
    (thrown) => thrown,
  );
  if (!(error instanceof RefusalError)) throw error;
  return error.obstacles.map(({ file, line }) => (line ? `${file}:${line}` : file));
}

/** The lines that end in `// refused`, as `file:line`. */
export const markedLines = (sources) =>
  Object.entries(sources).flatMap(([name, text]) =>
    text.split("\n").flatMap((line, index) => (line.endsWith("// refused") ? `${name}:${index + 1}` : [])),
  );

const UNDOCUMENTED_OR_NULL = /CS1591|CS86\d\d/;

/** What a program prints. Fails the test on a compiler error or warning. */
export async function cleanOutputOf(sources) {
  const { errors, warnings, output } = await compileAndRun(sources);
  expect([...errors, ...warnings.filter((warning) => !UNDOCUMENTED_OR_NULL.test(warning))]).toEqual([]);
  return output;
}
