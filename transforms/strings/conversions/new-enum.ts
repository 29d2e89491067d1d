// The place, the names and the declaration of the enum that extract-enum makes.
import {
  contains,
  type Context,
  type Edit,
  isValidName,
  memberNameFor,
  type Model,
  type SyntaxNode,
  type TypeDefinition,
} from "../../../src/authoring.js";
import type { Slot } from "./string-slots.js";

export interface NewEnum {
  readonly name: string;
  /** The name of the member for each text. */
  readonly members: ReadonlyMap<string, string>;
  /** The member above which it goes, or the file for top-level statements. */
  readonly anchor: SyntaxNode;
  /** Where a field can be read before it is set, zero stands for null, which equals none of the texts. */
  readonly keepsZeroFree: boolean;
}

/** A declaration that would be longer gets a line for each member. */
const MAX_ONE_LINE = 100;
/** The members that StyleCop wants above a nested enum. */
const COMES_BEFORE_ENUM = /^(?:field|event_field|event|constructor|destructor|delegate|enum)_declaration$/;

/** An enum for these variables, named after the first. Undefined where it has no place, or some name cannot be made. */
export function planEnum(
  model: Model,
  slots: readonly Slot[],
  texts: readonly string[],
  takenNames: ReadonlySet<string>,
): NewEnum | undefined {
  const declaration = slots[0]?.declaration;
  const variable = declaration?.field("name");
  const anchor = declaration && anchorFor(model, declaration, slots);
  if (!variable || !anchor) return undefined;

  const names = enumNamesToTry(model, variable, anchor);
  const name = names.find((each) => !takenNames.has(each) && isFree(model, each, variable, anchor));
  const members = name && memberNames(name, texts);
  if (!members) return undefined;
  return { name, members, anchor, keepsZeroFree: slots.some((slot) => slot.mayStartNull) };
}

export function declareEnum({ model, edit }: Context, newEnum: NewEnum): Edit {
  const { anchor } = newEnum;
  // StyleCop warns of an enum that is on one line, or out of its order of members.
  const usesStyleCop = model.project.packages?.some((id) => /^StyleCop\b/i.test(id)) ?? false;
  const maxOneLine = usesStyleCop ? 0 : MAX_ONE_LINE;
  if (anchor === model.root) {
    // Types have to follow the top-level statements.
    return edit.insertLinesAfter(anchor.children.at(-1) ?? anchor, ["", ...linesOf("enum", newEnum, maxOneLine)]);
  }

  const lines = linesOf("private enum", newEnum, maxOneLine);
  const siblings = anchor.parent?.children ?? [anchor];
  const next = usesStyleCop ? siblings.find(({ kind }) => !COMES_BEFORE_ENUM.test(kind)) : anchor;
  return next ? edit.insertLinesBefore(next, [...lines, ""]) : edit.insertLinesAfter(siblings.at(-1)!, ["", ...lines]);
}

function linesOf(keywords: string, { name, members, keepsZeroFree }: NewEnum, maxOneLine: number): string[] {
  const header = `${keywords} ${name}`;
  const entries = [...members.values()];
  if (keepsZeroFree) entries[0] += " = 1";
  const oneLine = `${header} { ${entries.join(", ")} }`;
  if (oneLine.length <= maxOneLine) return [oneLine];
  return [header, "{", ...entries.map((entry) => `\t${entry},`), "}"];
}

/** The member that holds the first variable, in the innermost type around all the variables and their uses. */
function anchorFor(model: Model, first: SyntaxNode, slots: readonly Slot[]): SyntaxNode | undefined {
  const innermost = model.typeAround({ start: first.start, end: first.start });
  if (!innermost?.declarations.length) return model.root;

  const places = slots.flatMap(({ declaration, uses }) => [declaration, ...uses]);
  const file = first.ancestor("compilation_unit");
  for (let type: TypeDefinition | undefined = innermost; type; type = type.container) {
    const part = type.declarations.find((each) => contains(each, first) && each.ancestor("compilation_unit") === file);
    if (!part || !places.every((place) => contains(part, place))) continue;
    if (type.kind === "interface") return undefined;
    return part.field("body")?.children.find((member) => contains(member, first));
  }
  return undefined;
}

/** For `mode` in the method `Run`: `Mode`, `RunMode`, `ModeKind` and `ModeChoice`. */
function enumNamesToTry(model: Model, variable: SyntaxNode, anchor: SyntaxNode): string[] {
  const base = typeNameFrom((variable.name ?? "").replace(/^[ms]_/, ""));
  const names = [base];
  if (anchor.name !== undefined) names.push(typeNameFrom(anchor.name) + base);
  // Another part of the type could pick the same suffix in this run, with nothing in its text to tell.
  if (partsAround(model, anchor).length <= 1) names.push(`${base}Kind`, `${base}Choice`);
  return names;
}

/** Whether a name means nothing yet anywhere in the type, so that the enum hides nothing. */
function isFree(model: Model, name: string, variable: SyntaxNode, anchor: SyntaxNode): boolean {
  const place = anchor === model.root ? { start: 0, end: 0 } : { start: anchor.start - 1, end: anchor.start - 1 };
  if (!isValidName(name) || model.mayHideName(name, place)) return false;
  if (model.withOtherBranches().some((branch) => branch.mentionsOf(name).length > 0)) return false;

  // Another part may get an enum for a variable of the same name in this very run.
  const parts = partsAround(model, anchor);
  const otherParts = parts.length > 1 ? parts.filter((part) => part !== anchor.parent?.parent) : [];
  if (otherParts.some(({ text }) => text.toLowerCase().includes(name.toLowerCase()))) return false;

  const isValue = model.lookup(name, variable, "value").symbols.length > 0;
  return !isValue && model.lookup(name, variable, "type").symbols.length === 0;
}

function partsAround(model: Model, anchor: SyntaxNode): readonly SyntaxNode[] {
  return model.typeAround(anchor)?.declarations ?? [];
}

/** Undefined where some text gives no name, or two give names that differ at most in case. */
function memberNames(enumName: string, texts: readonly string[]): Map<string, string> | undefined {
  const members = new Map(texts.map((text) => [text, memberNameFor(enumName, text)]));
  const names = [...members.values()];
  const areDistinct = new Set(names.map((name) => name.toLowerCase())).size === names.length;
  return areDistinct && names.every(isValidName) ? members : undefined;
}

function typeNameFrom(text: string): string {
  return text === "" ? "" : memberNameFor("", text);
}
