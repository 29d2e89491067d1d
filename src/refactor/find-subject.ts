import type { Session } from "../engine/session.js";
import { UsageError } from "../errors.js";
import { suggest } from "../suggestions.js";
import { hasSyntaxError } from "./enum-variants.js";
import { enumsNamed, type EnumVariants, findEnum } from "./find-enum.js";
import { Subject } from "./subject.js";

/** The names of an enum's members, in any `#if` branch. */
export function memberNamesOf(variants: EnumVariants): string[] {
  return [...new Set(variants.flatMap(({ type }) => type.members.map(({ name }) => name)))];
}

function checkSyntax({ overlay }: Session, variants: EnumVariants): void {
  const broken = variants.find(hasSyntaxError);
  if (!broken) return;
  const file = overlay.nameOf(broken.model.file.path);
  throw new UsageError(`The declaration of ${broken.type.name} in ${file} does not parse.`);
}

/** Refuses a name that the enum has no member of. */
export function checkMember(variants: EnumVariants, memberName: string): void {
  const names = memberNamesOf(variants);
  if (names.includes(memberName)) return;
  const hint = names.length > 0 ? suggest(memberName, names) : undefined;
  throw new UsageError(`${variants[0].type.fullName} has no member ${memberName}.`, hint);
}

/**
 * `A.B` is a member wherever an enum `A` has a `B`. It is an enum where one has that name, or `A` is where enums are.
 */
function namesEnum(session: Session, name: string, qualifier: string, last: string): boolean {
  const owners = enumsNamed(session, qualifier);
  if (owners.some((variants) => memberNamesOf(variants).includes(last))) return false;
  if (enumsNamed(session, name).length > 0) return true;
  const { solution, workspace } = session;
  const namespace = qualifier.replace(/^global::/, "");
  return (
    owners.length === 0 && workspace.projects.some((project) => solution.indexOf(project).namespaces.has(namespace))
  );
}

/** The enum or the member that `Enum` or `Enum.Member` stands for. Refuses one that is unknown or ambiguous. */
export function findSubject(session: Session, written: string): Subject {
  const name = written.replaceAll("@", "");
  if (name.split(".").includes("")) throw new UsageError(`"${written}" is not of the form Enum or Enum.Member.`);
  const { qualifier, last } = /^(?<qualifier>.+)\.(?<last>[^.]+)$/.exec(name)?.groups ?? {};
  const isMember = qualifier !== undefined && last !== undefined && !namesEnum(session, name, qualifier, last);
  const variants = findEnum(session, isMember ? qualifier : name);
  checkSyntax(session, variants);
  if (isMember) checkMember(variants, last);
  return new Subject(variants, isMember ? last : undefined);
}

/** Refuses a subject whose declaration cannot be changed. */
export function checkEditable({ overlay, workspace }: Session, { variants, memberName, label }: Subject): void {
  const declaring = variants.filter(({ type }) => memberName === undefined || type.member(memberName));
  const locked = declaring.find(({ model }) => !workspace.isEditable(model.file.path));
  if (!locked) return;
  const file = overlay.nameOf(locked.model.file.path);
  throw new UsageError(`${label} is declared in ${file}, which is generated or outside the given paths.`);
}
