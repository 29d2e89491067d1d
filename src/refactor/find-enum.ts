import { isSameType } from "../analysis/references/identity.js";
import type { Session } from "../engine/session.js";
import { UsageError } from "../errors.js";
import { suggest } from "../suggestions.js";
import { type EnumVariant, enumVariantsIn, mayDeclareEnum } from "./enum-variants.js";
import { sourcesPastLimits } from "./unseen.js";

/** One enum. It may be declared in several `#if` branches, and compiled by several projects. */
export type EnumVariants = readonly [EnumVariant, ...EnumVariant[]];

/** The enums of the files whose text has this word, in the order of their paths. */
function variantsInFilesWith({ workspace, solution }: Session, word: string): EnumVariant[] {
  const paths = new Set(workspace.projects.flatMap(({ files }) => files));
  return [...paths].sort().flatMap((path) => {
    const text = solution.textOf(path) ?? "";
    return text.includes(word) && mayDeclareEnum(text) ? enumVariantsIn(solution, solution.file(path)!) : [];
  });
}

/** Groups the variants that are the same enum. One variant can join two groups that had nothing in common. */
function distinctEnums(variants: readonly EnumVariant[]): EnumVariants[] {
  let groups: EnumVariant[][] = [];
  for (const variant of variants) {
    const isSame = ({ type }: EnumVariant): boolean => isSameType(type.definition, variant.type.definition);
    const joined = groups.filter((group) => group.some(isSame));
    groups = [...groups.filter((group) => !joined.includes(group)), [...joined.flat(), variant]];
  }
  return groups as [EnumVariant, ...EnumVariant[]][];
}

/** The enums whose full names end in a name. A dotted or rooted name that is some enum's full name means only that. */
export function enumsNamed(session: Session, written: string): EnumVariants[] {
  const name = written.replace(/^global::/, "");
  const simpleName = name.slice(name.lastIndexOf(".") + 1);
  const matching = variantsInFilesWith(session, simpleName).filter(({ type }) =>
    `.${type.fullName}`.endsWith(`.${name}`),
  );
  const exact = matching.filter(({ type }) => type.fullName === name);
  const isFullName = name !== written || (name !== simpleName && exact.length > 0);
  return distinctEnums(isFullName ? exact : matching);
}

function unknownEnum(session: Session, written: string): UsageError {
  const name = written.replace(/^global::/, "");
  const [unread] = sourcesPastLimits(session.solution, [name.slice(name.lastIndexOf(".") + 1)]);
  if (unread) {
    const file = session.overlay.nameOf(unread.path);
    return new UsageError(`No enum ${written} was found. ${file} may declare it, but ${unread.reason}.`);
  }
  const all = variantsInFilesWith(session, "enum");
  const owner = all.find(({ type }) => type.member(name))?.type.name;
  const known = all.map(({ type }) => (name.includes(".") ? type.fullName : type.name));
  const suggestion = owner ? `Did you mean ${owner}.${name}?` : suggest(name, [...new Set(known)]);
  const hint = suggestion.startsWith("Did") ? suggestion : "enumshift enums lists those that are.";
  return new UsageError(`No enum ${written} is declared in the source code.`, hint);
}

function describe({ overlay }: Session, { type, model, declaration }: EnumVariant): string {
  const name = type.fullName.includes(".") ? type.fullName : `global::${type.fullName}`;
  const { line } = model.file.lineMap.positionOf(declaration.start);
  return `${name} (${overlay.nameOf(model.file.path)}:${line})`;
}

/** The enum that a name on the command line stands for. Refuses one that is unknown or ambiguous. */
export function findEnum(session: Session, written: string): EnumVariants {
  const candidates = enumsNamed(session, written);
  if (candidates.length === 0) throw unknownEnum(session, written);
  if (candidates.length === 1) return candidates[0]!;

  // Where projects declare the very same name, only the paths can choose.
  const haveOneName = new Set(candidates.map(([{ type }]) => type.fullName)).size === 1;
  const isEditable = ({ model }: EnumVariant): boolean => session.workspace.isEditable(model.file.path);
  const editable = candidates.filter((variants) => variants.some(isEditable));
  if (haveOneName && editable.length === 1) return editable[0]!;

  const alternatives = candidates.map(([first]) => describe(session, first)).join(" or ");
  const hint = haveOneName
    ? "Give the paths of the projects that declare and use one of them."
    : "Write more of its name.";
  throw new UsageError(`${written} is ambiguous: it may be ${alternatives}.`, hint);
}
