import type { Overlay } from "../../engine/fix-loop/overlay.js";
import { suggest } from "../../suggestions.js";
import { UsageError } from "../../errors.js";
import type { EnumType } from "../../semantics/enums/enum-type.js";
import type { Solution } from "../../semantics/solution.js";
import type { NamedSymbol } from "../../semantics/symbols.js";
import { escapeName, isValidName } from "../../syntax/identifiers.js";
import { pathOf } from "../../syntax/view.js";
import { type EnumVariant, enumVariantsIn } from "../declarations.js";

/** One member to rename. It may be declared in several `#if` branches, and compiled by several projects. */
export class Target {
  readonly enumName: string;
  readonly fullName: string;
  private readonly paths: ReadonlySet<string>;

  constructor(
    readonly variants: readonly EnumVariant[],
    readonly oldName: string,
    readonly newName: string,
  ) {
    ({ name: this.enumName, fullName: this.fullName } = variants[0]!.type);
    this.paths = new Set(variants.map(({ declaration }) => pathOf(declaration)));
  }

  /** Each compilation has its own object for an enum, so it is known by its name and file. */
  isEnum(type: EnumType | undefined): boolean {
    return (
      type?.declaration !== undefined &&
      type.definition.fullName === this.variants[0]!.type.definition.fullName &&
      this.paths.has(pathOf(type.declaration))
    );
  }

  is(symbol: NamedSymbol | undefined): boolean {
    return symbol?.kind === "enumMember" && symbol.name === this.oldName && this.isEnum(symbol.enum);
  }

  toString(): string {
    return `${this.enumName}.${this.oldName}`;
  }
}

/** Declarations of one name are one enum where they share a project, as those in two `#if` branches do. */
function distinctEnums(variants: readonly EnumVariant[]): EnumVariant[][] {
  let groups: EnumVariant[][] = [];
  for (const variant of variants) {
    const isSame = ({ type, model, declaration }: EnumVariant): boolean =>
      type.definition.fullName === variant.type.definition.fullName &&
      (model.file === variant.model.file ||
        (model.project === variant.model.project && !declaration.has("file") && !variant.declaration.has("file")));
    groups = [
      ...groups.filter((group) => !group.some(isSame)),
      [...groups.filter((group) => group.some(isSame)).flat(), variant],
    ];
  }
  return groups;
}

function findEnum(solution: Solution, files: readonly string[], overlay: Overlay, written: string): EnumVariant[] {
  const name = written.replace(/^global::/, "");
  const simpleName = name.slice(name.lastIndexOf(".") + 1);
  const variantsWhere = (test: (text: string) => boolean): EnumVariant[] =>
    files
      .filter((path) => test(solution.textOf(path) ?? ""))
      .flatMap((path) => enumVariantsIn(solution, solution.file(path)!));
  const named = variantsWhere((text) => text.includes(simpleName) && /\benum\b/.test(text)).filter(({ type }) =>
    `.${type.fullName}`.endsWith(`.${name}`),
  );
  const exact = named.filter(({ type }) => type.fullName === name);
  const candidates = distinctEnums(name !== written || (exact.length > 0 && name !== simpleName) ? exact : named);
  if (candidates.length === 0) {
    const known = [
      ...new Set(
        variantsWhere((text) => /\benum\b/.test(text)).map(({ type }) =>
          name === simpleName ? type.name : type.fullName,
        ),
      ),
    ];
    const hint = suggest(name, known);
    throw new UsageError(
      `No enum ${written} is declared in the source code.`,
      hint.startsWith("Did") ? hint : "enumshift enums lists those that are.",
    );
  }
  // Where projects declare the very same name, only the paths can choose.
  const haveOneName = candidates.every(([first]) => first!.type.fullName === candidates[0]![0]!.type.fullName);
  const editable = candidates.filter((group) =>
    group.some(({ model }) => solution.sources.isEditable(model.file.path)),
  );
  const [only, rival] = haveOneName && editable.length === 1 ? editable : candidates;
  if (!rival) return only!;
  const describe = ({ type, model, declaration }: EnumVariant): string =>
    `${type.fullName.includes(".") ? "" : "global::"}${type.fullName} (${overlay.nameOf(model.file.path)}:${model.file.lineMap.positionOf(declaration.start).line})`;
  const hint = haveOneName
    ? "Give the paths of the projects that declare and use one of them."
    : "Write more of its name.";
  throw new UsageError(
    `${written} is ambiguous: it may be ${candidates.map(([first]) => describe(first!)).join(" or ")}.`,
    hint,
  );
}

function checkedName(given: string): string {
  const name = given.replace(/^@/, "");
  if (!isValidName(name) || name === "value__")
    throw new UsageError(`"${given}" is not a valid name for an enum member.`);
  if (escapeName(name) !== name && given === name)
    throw new UsageError(
      `"${given}" is not a valid name for an enum member: it is a keyword.`,
      `Write @${given} if you mean it.`,
    );
  return name;
}

function checkClashes(target: Target, all: readonly Target[], keepsAlias: boolean): void {
  const { variants, newName, enumName } = target;
  const siblings = all.filter((other) => other !== target && other.isEnum(variants[0]!.type));
  const refuse = (reason: string): never => {
    throw new UsageError(`${target.toString()} cannot be renamed to ${newName}: ${reason}.`);
  };
  if (newName === target.oldName) refuse("that is its name already");
  if (newName === enumName) refuse("that is the name of its enum");
  if (siblings.some(({ oldName }) => oldName === target.oldName)) refuse("it is renamed twice");
  if (siblings.some((other) => other.newName === newName)) refuse("another member is to get that name too");
  const isFreed = !keepsAlias && siblings.some(({ oldName }) => oldName === newName);
  if (!isFreed && variants.some(({ type }) => type.member(newName)))
    refuse(`${enumName} already has a member of that name`);
}

/** Finds the members that a rename names, and refuses what cannot be done. */
export function resolveTargets(
  solution: Solution,
  files: readonly string[],
  overlay: Overlay,
  renames: Readonly<Record<string, string>>,
  keepsAlias: boolean,
): Target[] {
  const enums = new Map<string, EnumVariant[]>();
  const targets = Object.entries(renames).map(([written, given]) => {
    const [, enumName, oldName] = /^(.+)\.([^.]+)$/.exec(written.replaceAll("@", "")) ?? [];
    if (!enumName || !oldName) throw new UsageError(`"${written}" is not of the form Enum.Member.`);
    const newName = checkedName(String(given));
    const variants = enums.get(enumName) ?? findEnum(solution, files, overlay, enumName);
    enums.set(enumName, variants);
    const broken = variants.find(({ type }) => type.members.some(({ declaration }) => !declaration));
    if (broken)
      throw new UsageError(
        `The declaration of ${enumName} in ${overlay.nameOf(broken.model.file.path)} does not parse.`,
      );
    const names = [...new Set(variants.flatMap(({ type }) => type.members.map(({ name }) => name)))];
    if (!names.includes(oldName))
      throw new UsageError(
        `${variants[0]!.type.fullName} has no member ${oldName}.`,
        names.length > 0 ? suggest(oldName, names) : undefined,
      );
    const locked = variants.find(
      ({ type, model }) => type.member(oldName) && !solution.sources.isEditable(model.file.path),
    );
    if (locked)
      throw new UsageError(
        `${written} is declared in ${overlay.nameOf(locked.model.file.path)}, which is generated or outside the given paths.`,
      );
    return new Target(variants, oldName, newName);
  });
  if (targets.length === 0) throw new UsageError("There is nothing to rename.");
  for (const target of targets) checkClashes(target, targets, keepsAlias);
  return targets;
}
