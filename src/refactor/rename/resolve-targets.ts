import type { Session } from "../../engine/session.js";
import { UsageError } from "../../errors.js";
import { escapeName, isValidName } from "../../syntax/identifiers.js";
import { checkEditable, findSubject } from "../find-subject.js";
import { RefusalError } from "../refusal.js";
import { clashOfType, type TypeRename, TypeTarget } from "../rename-type/type-target.js";
import type { RenameOptions } from "../types.js";
import type { RenameMap } from "./map-file.js";
import { Target } from "./target.js";

/** The field in which the runtime keeps an enum's value. */
const RESERVED_NAME = "value__";

function checkNewName(given: string, what: "an enum" | "an enum member"): void {
  const name = given.replace(/^@/, "");
  const invalid = `"${given}" is not a valid name for ${what}`;
  const hint = `Write @${given} if you mean it.`;
  if (!isValidName(name) || name === RESERVED_NAME) throw new UsageError(`${invalid}.`);
  if (given === name && escapeName(name) !== name) throw new UsageError(`${invalid}: it is a keyword.`, hint);
  if (what === "an enum" && /^[a-z]+$/.test(given)) {
    throw new UsageError(`${invalid}: the compiler warns of a type whose name is all in lower case.`, hint);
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

function resolveOne(session: Session, written: string, given: string): Target | TypeTarget {
  const subject = findSubject(session, written);
  checkNewName(given, subject.memberName === undefined ? "an enum" : "an enum member");
  checkEditable(session, subject);
  if (subject.memberName === undefined) return new TypeTarget(subject.variants, given);
  return new Target(subject.variants, subject.memberName, given.replace(/^@/, ""));
}

/** Throws the first error, or for a map all of them with its bad lines. */
function refuseIfAny(errors: ReadonlyMap<string, UsageError>, map: RenameMap | undefined): void {
  const [first] = errors.values();
  if (!map && first) throw first;
  if (!map || errors.size + map.faults.length === 0) return;
  const faults = [...errors].map(([written, { message, hint = "" }]) => ({
    line: map.lines.get(written),
    message: `${message} ${hint}`.trim(),
  }));
  const lines = [...map.faults, ...faults].sort((a, b) => (a.line ?? 0) - (b.line ?? 0));
  const obstacles = lines.map((fault) => ({ ...fault, file: map.file, related: [] }));
  throw new RefusalError("Nothing was renamed, as the map has lines that cannot be followed.", obstacles);
}

/** Finds the members and enums that a rename names, and refuses what cannot be done. */
export function resolveTargets(
  session: Session,
  options: RenameOptions,
  map: RenameMap | undefined,
): { members: Target[]; types: TypeRename[] } {
  const { keepAlias = false } = options;
  const renames = { ...options.renames, ...map?.renames };
  const targets = new Map<string, Target | TypeTarget>();
  const errors = new Map<string, UsageError>();
  for (const [written, given] of Object.entries(renames)) {
    try {
      targets.set(written, resolveOne(session, written, String(given)));
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
      errors.set(written, error);
    }
  }

  const members = [...targets.values()].filter((target) => target instanceof Target);
  const types = [...targets.values()].filter((target) => target instanceof TypeTarget);
  for (const [written, target] of targets) {
    const clash = target instanceof Target ? clashOf(target, members, keepAlias) : clashOfType(session, target, types);
    if (clash) errors.set(written, new UsageError(`${target.label} cannot be renamed to ${target.newName}: ${clash}.`));
  }
  refuseIfAny(errors, map);
  if (targets.size === 0) throw new UsageError("There is nothing to rename.");
  if (keepAlias && members.length === 0) {
    throw new UsageError("--keep-alias is for members: C# cannot keep the old name of a type for other assemblies.");
  }
  const typeNames = [...targets.keys()].filter((written) => targets.get(written) instanceof TypeTarget);
  return { members, types: typeNames.map((written) => ({ written, spelling: String(renames[written]) })) };
}
