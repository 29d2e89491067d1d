import { rename } from "../../src/index.js";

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
