import { groupBy } from "../collections.js";
import { emptyOutcome, openSolution, openSources } from "../engine/sources.js";
import type { SourceOptions } from "../engine/options.js";
import { relativeName } from "../paths.js";
import type { EnumType } from "../semantics/enums/enum-type.js";
import { MalformedSource } from "../syntax/malformed.js";
import { NO_DEFINES, type SourceFile } from "../syntax/source-file.js";
import { type EnumVariant, enumVariantsIn } from "./declarations.js";
import type { EnumEntry, Inventory, MemberEntry } from "./types.js";

/** For flags, the bits below the highest that no member has alone. */
function gapsOf({ values, isComplete, isFlags, underlying }: EnumType): EnumEntry["gaps"] {
  if (!isComplete) return [];
  if (!isFlags)
    return values
      .slice(1)
      .flatMap((value, index) => (value - values[index]! > 1n ? { from: values[index]! + 1n, to: value - 1n } : []));
  const bits = Array.from(
    { length: underlying.bits - (underlying.isSigned ? 1 : 0) },
    (_, index) => 1n << BigInt(index),
  );
  const highest = bits.findLast((bit) => values.includes(bit)) ?? 0n;
  return bits.filter((bit) => bit < highest && !values.includes(bit)).map((bit) => ({ from: bit, to: bit }));
}

function membersOf({ members }: EnumType): MemberEntry[] {
  return members
    .filter(({ declaration }) => declaration)
    .map(({ name, value, isObsolete }) => ({ name, value, isObsolete }));
}

function entryFor(file: SourceFile, name: string, variants: readonly EnumVariant[]): EnumEntry {
  const { type, declaration } = variants[0]!;
  const spelling = (each: EnumType): string =>
    [each.underlying.keyword, each.isFlags, ...each.members.map((member) => `${member.name}=${member.value}`)].join();
  const everyName = new Set(variants.flatMap((variant) => membersOf(variant.type).map((member) => member.name)));
  return {
    name: type.fullName,
    file: name,
    ...file.lineMap.positionOf((declaration.field("name") ?? declaration).start),
    underlyingType: type.underlying.keyword,
    isFlags: type.isFlags,
    isConditional: variants.some((variant) => spelling(variant.type) !== spelling(type)),
    members: membersOf(type),
    conditionalMembers: [...everyName].filter((member) => variants.some((variant) => !variant.type.member(member))),
    aliases: type.values
      .map((value) => type.membersWithValue(value).map((member) => member.name))
      .filter((names) => names.length > 1),
    gaps: gapsOf(type),
  };
}

export async function listEnums(options: SourceOptions): Promise<Inventory> {
  const workspace = await openSources(options);
  const solution = await openSolution(workspace);
  const { cwd, skipped, errors, leftOut, notices } = emptyOutcome(workspace, options);
  const enums: EnumEntry[] = [];
  for (const path of workspace.targets) {
    const name = relativeName(cwd, path);
    const content = workspace.read(path);
    if (!content.ok) (content.isFailure ? errors : skipped).push({ file: name, reason: content.reason });
    const file = content.ok && /\benum\b/.test(content.text) ? solution.file(path) : undefined;
    if (!file) continue;
    try {
      const { fault } = file.view(NO_DEFINES);
      if (fault && file.views().length === 0) throw fault;
      const declarations = [
        ...groupBy(enumVariantsIn(solution, file), ({ declaration }) => String(declaration.end)).values(),
      ];
      for (const variants of declarations.sort(([a], [b]) => a!.declaration.end - b!.declaration.end)) {
        const entry = entryFor(file, name, variants);
        if (variants[0]!.type.members.some(({ declaration }) => !declaration))
          notices.push(`${name}: line ${entry.line}: the members of ${entry.name} do not parse`);
        enums.push(entry);
      }
    } catch (error) {
      if (!(error instanceof MalformedSource)) throw error;
      skipped.push({ file: name, reason: `line ${file.lineMap.positionOf(error.offset).line}: ${error.message}` });
    }
  }
  return { enums, skipped, errors, leftOut, notices: [...workspace.notices, ...solution.notices, ...notices] };
}
