import { obtain } from "../../collections.js";
import type { Session } from "../../engine/session.js";
import { UsageError } from "../../errors.js";
import { suggest } from "../../suggestions.js";
import { escapeName, isValidName } from "../../syntax/identifiers.js";
import { hasSyntaxError } from "../enum-variants.js";
import { type EnumVariants, findEnum } from "../find-enum.js";
import type { RenameOptions } from "../types.js";
import { Target } from "./target.js";

/** The field in which the runtime keeps an enum's value. */
const RESERVED_NAME = "value__";

function splitMemberName(written: string): { enumName: string; memberName: string } {
  const { enumName, memberName } =
    /^(?<enumName>.+)\.(?<memberName>[^.]+)$/.exec(written.replaceAll("@", ""))?.groups ?? {};
  if (!enumName || !memberName) throw new UsageError(`"${written}" is not of the form Enum.Member.`);
  return { enumName, memberName };
}

/** The new name without its `@`. */
function validNewName(given: string): string {
  const name = given.replace(/^@/, "");
  const invalid = `"${given}" is not a valid name for an enum member`;
  if (!isValidName(name) || name === RESERVED_NAME) throw new UsageError(`${invalid}.`);
  const isBareKeyword = given === name && escapeName(name) !== name;
  if (isBareKeyword) throw new UsageError(`${invalid}: it is a keyword.`, `Write @${given} if you mean it.`);
  return name;
}

/** Refuses a member that does not exist, or whose declaration cannot be changed. */
function checkDeclaration({ overlay, workspace }: Session, variants: EnumVariants, written: string): void {
  const { enumName, memberName } = splitMemberName(written);
  const broken = variants.find(hasSyntaxError);
  if (broken) {
    throw new UsageError(`The declaration of ${enumName} in ${overlay.nameOf(broken.model.file.path)} does not parse.`);
  }

  const names = [...new Set(variants.flatMap(({ type }) => type.members.map(({ name }) => name)))];
  if (!names.includes(memberName)) {
    const hint = names.length > 0 ? suggest(memberName, names) : undefined;
    throw new UsageError(`${variants[0].type.fullName} has no member ${memberName}.`, hint);
  }

  const locked = variants.find(({ type, model }) => type.member(memberName) && !workspace.isEditable(model.file.path));
  if (locked) {
    const file = overlay.nameOf(locked.model.file.path);
    throw new UsageError(`${written} is declared in ${file}, which is generated or outside the given paths.`);
  }
}

/** Why a member cannot get its new name, if it cannot. */
function clashOf(target: Target, targets: readonly Target[], keepsAlias: boolean): string | undefined {
  const { variants, oldName, newName, enumName } = target;
  if (newName === oldName) return "that is its name already";
  if (newName === enumName) return "that is the name of its enum";

  const siblings = targets.filter((other) => other !== target && other.isEnum(variants[0].type));
  if (siblings.some((sibling) => sibling.oldName === oldName)) return "it is renamed twice";
  if (siblings.some((sibling) => sibling.newName === newName)) return "another member is to get that name too";

  const isTaken = variants.some(({ type }) => type.member(newName));
  const isGivenUp = !keepsAlias && siblings.some((sibling) => sibling.oldName === newName);
  return isTaken && !isGivenUp ? `${enumName} already has a member of that name` : undefined;
}

/** Finds the members that a rename names, and refuses what cannot be done. */
export function resolveTargets(session: Session, { renames, keepAlias = false }: RenameOptions): Target[] {
  const enumsByName = new Map<string, EnumVariants>();
  const targets = Object.entries(renames).map(([written, given]) => {
    const { enumName, memberName } = splitMemberName(written);
    const newName = validNewName(String(given));
    const variants = obtain(enumsByName, enumName, () => findEnum(session, enumName));
    checkDeclaration(session, variants, written);
    return new Target(variants, memberName, newName);
  });
  if (targets.length === 0) throw new UsageError("There is nothing to rename.");

  for (const target of targets) {
    const clash = clashOf(target, targets, keepAlias);
    if (clash) throw new UsageError(`${target.label} cannot be renamed to ${target.newName}: ${clash}.`);
  }
  return targets;
}
