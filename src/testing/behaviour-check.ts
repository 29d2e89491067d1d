import assert from "node:assert/strict";
import { openSources } from "../engine/sources.js";
import { relativeName } from "../paths.js";
import type { ProjectUsing } from "../workspace/types.js";
import { compileAndRun } from "./dotnet.js";
import type { Fixture } from "./fixture.js";
import { differing, type Files, withCopy } from "./folders.js";
import type { Rewrites } from "./rewrite-check.js";

const directiveFor = ({ target, alias, isStatic }: ProjectUsing): string =>
  `global using ${isStatic ? "static " : ""}${alias ? `${alias} = ` : ""}global::${target};\n`;

/** Compiles the files as one assembly, in the C# version that enumshift takes them to have, and gives what they print under each set of symbols. */
function outputOf(fixture: Fixture, files: Files, stage: string): Promise<string> {
  const { defines: symbolSets = [[]], encoding, frameworks, languageVersion: stated } = fixture.settings;
  return withCopy(files, async (cwd) => {
    const workspace = await openSources({ cwd, encoding, frameworks, languageVersion: stated });
    const projects = workspace.projects.filter((project) => project.files.length > 0);
    const sources: Record<string, string> = {
      "ProjectUsings.g.cs": [...new Set(projects.flatMap((project) => project.usings.map(directiveFor)))].join(""),
    };
    for (const file of projects.flatMap((project) => project.files)) {
      const content = workspace.read(file);
      if (content.ok) sources[relativeName(cwd, file)] = content.text;
    }
    const languageVersion = Math.max(...projects.map((project) => project.languageVersion));
    let text = "";
    for (const symbols of symbolSets) {
      const { errors, output = "" } = await compileAndRun(sources, {
        languageVersion,
        defines: [...(projects[0]?.defines ?? []), ...symbols],
      });
      assert.ok(
        errors.length === 0,
        `${fixture.name} does not compile ${stage} (C# ${languageVersion}, symbols [${symbols.join(", ")}]):\n${errors.join("\n")}`,
      );
      text += symbolSets.length > 1 ? `[${symbols.join(", ")}]\n${output}` : output;
    }
    return text;
  });
}

export async function checkBehaviour(fixture: Fixture, { safe, unsafe }: Rewrites): Promise<void> {
  const original = await outputOf(fixture, fixture.before, "before any fix");
  if (differing(safe.files, fixture.before).size > 0) {
    assert.equal(
      await outputOf(fixture, safe.files, "after the safe fixes"),
      original,
      `${fixture.name}: the safe fixes change what the program prints.`,
    );
  }
  const changed =
    differing(unsafe.files, safe.files).size > 0
      ? await outputOf(fixture, unsafe.files, "after the unsafe fixes")
      : original;
  fixture.expectText("output-unsafe.txt", changed, original);
}
