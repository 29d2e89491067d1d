import assert from "node:assert/strict";
import { openSources } from "../engine/sources.js";
import { isCSharpFile, relativeName } from "../paths.js";
import type { ProjectUsing } from "../workspace/types.js";
import { compileAndRun } from "./dotnet.js";
import type { Fixture } from "./fixture.js";
import { differing, type Files, withCopy } from "./folders.js";
import type { Rewrites } from "./rewrite-check.js";
import { newWarnings } from "./warnings.js";

/** All the projects of a case as one assembly, in the C# version that enumshift takes them to have. */
interface Program {
  readonly sources: Readonly<Record<string, string>>;
  readonly languageVersion: number;
  readonly defines: readonly string[];
}

/** What a case does under all its sets of `#if` symbols. */
interface Behaviour {
  readonly output: string;
  readonly warnings: readonly string[];
}

/** A case must print the same after its safe fixes. After any fixes it must compile, with no new warning. */
export async function checkBehaviour(fixture: Fixture, { safe, unsafe }: Rewrites): Promise<void> {
  const original = await behaviourOf(fixture, fixture.before, "before any fix");
  async function behaviourAfter(files: Files, stage: string): Promise<Behaviour> {
    const behaviour = await behaviourOf(fixture, files, stage);
    const added = newWarnings(original.warnings, behaviour.warnings);
    assert.ok(added.length === 0, [`${fixture.name} has new warnings ${stage}:`, ...added].join("\n"));
    return behaviour;
  }

  const hasSafeFixes = differing(safe.files, fixture.before).size > 0;
  const afterSafe = hasSafeFixes ? await behaviourAfter(safe.files, "after the safe fixes") : original;
  assert.equal(afterSafe.output, original.output, `${fixture.name}: the safe fixes change what the program prints.`);

  const hasUnsafeFixes = differing(unsafe.files, safe.files).size > 0;
  const afterUnsafe = hasUnsafeFixes ? await behaviourAfter(unsafe.files, "after the unsafe fixes") : original;
  fixture.expectText("output-unsafe.txt", afterUnsafe.output, original.output);
}

async function behaviourOf(fixture: Fixture, files: Files, stage: string): Promise<Behaviour> {
  const { sources, languageVersion, defines } = await withCopy(files, (cwd) => programIn(cwd, fixture));
  const symbolSets = fixture.settings.defines ?? [[]];
  let output = "";
  const warnings: string[] = [];
  for (const symbols of symbolSets) {
    const label = `[${symbols.join(", ")}]`;
    const result = await compileAndRun(sources, { languageVersion, defines: [...defines, ...symbols] });
    const complaint = `${fixture.name} does not compile ${stage} (C# ${languageVersion}, symbols ${label}):`;
    assert.ok(result.errors.length === 0, [complaint, ...result.errors].join("\n"));
    if (symbolSets.length > 1) output += `${label}\n`;
    output += result.output ?? "";
    warnings.push(...result.warnings);
  }
  return { output, warnings };
}

async function programIn(cwd: string, fixture: Fixture): Promise<Program> {
  const { encoding, frameworks, languageVersion } = fixture.settings;
  const workspace = await openSources({ cwd, encoding, frameworks, languageVersion });
  const projects = workspace.projects.filter((project) => project.files.length > 0);
  const directives = new Set(projects.flatMap((project) => project.usings.map(globalDirectiveFor)));
  const sources: Record<string, string> = { "ProjectUsings.g.cs": [...directives].join("") };
  for (const file of projects.flatMap((project) => project.files.filter(isCSharpFile))) {
    const content = workspace.read(file);
    if (content.ok) sources[relativeName(cwd, file)] = content.text;
  }
  return {
    sources,
    languageVersion: Math.max(...projects.map((project) => project.languageVersion)),
    defines: projects[0]?.defines ?? [],
  };
}

function globalDirectiveFor({ target, alias, isStatic }: ProjectUsing): string {
  const modifier = isStatic ? "static " : "";
  const assignment = alias ? `${alias} = ` : "";
  return `global using ${modifier}${assignment}global::${target};\n`;
}
