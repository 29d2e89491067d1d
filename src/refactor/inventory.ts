import { matchesEnumGlob } from "../analysis/enum-globs.js";
import { groupBy } from "../collections.js";
import { checkEnumGlobs, unmatchedGlobNotices } from "../engine/configuration/enum-choice.js";
import type { EnumOptions } from "../engine/options.js";
import { emptyOutcome, openSolution, openSources } from "../engine/sources.js";
import { relativeName } from "../paths.js";
import type { EnumType } from "../semantics/enums/enum-type.js";
import type { Solution } from "../semantics/solution.js";
import { MalformedSource } from "../syntax/malformed.js";
import { NO_DEFINES, type SourceFile } from "../syntax/source-file.js";
import { type EnumVariant, enumVariantsIn, hasSyntaxError, mayDeclareEnum } from "./enum-variants.js";
import type { EnumEntry, Inventory, MemberEntry } from "./types.js";

type Gaps = EnumEntry["gaps"];

function unnamedRanges({ values }: EnumType): Gaps {
  return values.slice(1).flatMap((value, index) => {
    const previous = values[index]!;
    return value - previous > 1n ? { from: previous + 1n, to: value - 1n } : [];
  });
}

/** The bits below the highest that no member has alone. */
function unnamedBits({ values, underlying }: EnumType): Gaps {
  const positiveBits = underlying.isSigned ? underlying.bits - 1 : underlying.bits;
  const bits = Array.from({ length: positiveBits }, (_, index) => 1n << BigInt(index));
  const highest = bits.findLast((bit) => values.includes(bit)) ?? 0n;
  return bits.filter((bit) => bit < highest && !values.includes(bit)).map((bit) => ({ from: bit, to: bit }));
}

function gapsOf(type: EnumType): Gaps {
  if (!type.isComplete) return [];
  return type.isFlags ? unnamedBits(type) : unnamedRanges(type);
}

function membersOf({ members }: EnumType): MemberEntry[] {
  const parsed = members.filter(({ declaration }) => declaration);
  return parsed.map(({ name, value, isObsolete }) => ({ name, value, isObsolete }));
}

function aliasesOf(type: EnumType): string[][] {
  const namesByValue = type.values.map((value) => type.membersWithValue(value).map(({ name }) => name));
  return namesByValue.filter((names) => names.length > 1);
}

/** All that two variants of an enum can differ in, as text. */
function shapeOf({ underlying, isFlags, members }: EnumType): string {
  return [underlying.keyword, isFlags, ...members.map(({ name, value }) => `${name}=${value}`)].join();
}

function entryFor(fileName: string, variants: readonly EnumVariant[]): EnumEntry {
  const { type, declaration, model } = variants[0]!;
  const types = variants.map((variant) => variant.type);
  const allNames = new Set(types.flatMap(membersOf).map(({ name }) => name));
  return {
    name: type.fullName,
    file: fileName,
    ...model.file.lineMap.positionOf((declaration.field("name") ?? declaration).start),
    underlyingType: type.underlying.keyword,
    isFlags: type.isFlags,
    isConditional: new Set(types.map(shapeOf)).size > 1,
    members: membersOf(type),
    conditionalMembers: [...allNames].filter((name) => types.some((each) => !each.member(name))),
    aliases: aliasesOf(type),
    gaps: gapsOf(type),
  };
}

/** The variants of each declaration in a file, in the order of the text. */
function declarationsIn(solution: Solution, file: SourceFile): EnumVariant[][] {
  const { fault } = file.view(NO_DEFINES);
  if (fault && file.views().length === 0) throw fault;
  // `#if` can add attributes before a declaration, so only its end is the same in all variants.
  const byEnd = groupBy(enumVariantsIn(solution, file), ({ declaration }) => declaration.end);
  return [...byEnd].sort(([a], [b]) => a - b).map(([, variants]) => variants);
}

function addEnumsOf(inventory: Inventory, solution: Solution, file: SourceFile, fileName: string): void {
  try {
    for (const variants of declarationsIn(solution, file)) {
      const entry = entryFor(fileName, variants);
      inventory.enums.push(entry);
      if (hasSyntaxError(variants[0]!)) {
        inventory.notices.push(`${fileName}: line ${entry.line}: the members of ${entry.name} do not parse`);
      }
    }
  } catch (error) {
    if (!(error instanceof MalformedSource)) throw error;
    const { line } = file.lineMap.positionOf(error.offset);
    inventory.skipped.push({ file: fileName, reason: `line ${line}: ${error.message}` });
  }
}

/** Describes every enum that is declared in the given paths. */
export async function listEnums(options: EnumOptions = {}): Promise<Inventory> {
  const { enums: globs = [] } = options;
  checkEnumGlobs(globs);
  const workspace = await openSources(options);
  const solution = await openSolution(workspace);
  const { cwd, leftOut, notices } = emptyOutcome(workspace, options);
  const inventory: Inventory = { enums: [], skipped: [], errors: [], leftOut, notices };
  for (const path of workspace.targets) {
    const fileName = relativeName(cwd, path);
    const content = workspace.read(path);
    if (!content.ok) {
      const problems = content.isFailure ? inventory.errors : inventory.skipped;
      problems.push({ file: fileName, reason: content.reason });
    } else if (mayDeclareEnum(content.text)) {
      addEnumsOf(inventory, solution, solution.file(path)!, fileName);
    }
  }
  if (globs.length > 0) inventory.enums = inventory.enums.filter(({ name }) => matchesEnumGlob(name, globs));
  const names = inventory.enums.map(({ name }) => name);
  inventory.notices.push(...unmatchedGlobNotices(globs, names, workspace));
  return { ...inventory, notices: [...workspace.notices, ...solution.notices, ...inventory.notices] };
}
