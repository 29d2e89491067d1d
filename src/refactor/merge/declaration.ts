// Takes the old member out of its enum, or makes it an alias, so that no other member's value moves.
import { wholeNameOf } from "../../analysis/references/dotted-names.js";
import { identifiersNamed } from "../../analysis/references/words.js";
import { obsoleteAttribute } from "../../edits/alias.js";
import { Editor } from "../../edits/editor.js";
import type { EnumMember } from "../../semantics/enums/enum-type.js";
import type { Model } from "../../semantics/model.js";
import { escapeName } from "../../syntax/identifiers.js";
import type { SyntaxNode } from "../../syntax/node.js";
import type { EnumVariant } from "../enum-variants.js";
import type { Target } from "../rename/target.js";
import { certainChange, manualChange } from "../reports.js";
import { type Fold, foldOf } from "./merger.js";
import { removeItem, removeOperand } from "./removal.js";

const initializerOf = (member: EnumMember): SyntaxNode | undefined => member.declaration?.field("value");

function mentionsIn(model: Model, expression: SyntaxNode, member: EnumMember): SyntaxNode[] {
  const names = identifiersNamed(model, member.name, expression).map(wholeNameOf);
  return names.filter((name) => model.memberOf(name) === member);
}

/** The old member's value as source: as it is written, unless that names the enum's members. */
function valueTextOf(model: Model, old: EnumMember): string | undefined {
  const initializer = initializerOf(old);
  const namesMembers = initializer && old.enum.members.some((each) => mentionsIn(model, initializer, each).length > 0);
  return initializer && !namesMembers ? initializer.text : old.value?.toString();
}

function removeDeclaration(model: Model, old: EnumMember, { label, newName }: Target): Fold {
  const declaration = old.declaration!;
  const edits = removeItem(model, declaration);
  return foldOf(certainChange(declaration.field("name")!, `${label} is merged into ${newName}.`, edits), edits);
}

function makeAlias(model: Model, old: EnumMember, { label, newName }: Target): Fold {
  const declaration = old.declaration!;
  const name = declaration.field("name")!;
  const edit = new Editor(model);
  const value = edit.replaceRange({ start: name.end, end: declaration.end }, ` = ${escapeName(newName)}`);
  const attribute = `${obsoleteAttribute(model, declaration, `Merged into ${newName}.`)} `;
  const edits = old.isObsolete ? [value] : [edit.insertBefore(name, attribute), value];
  return foldOf(certainChange(name, `${label} becomes an alias of ${newName}.`, edits), [declaration]);
}

/** The member after the old one counts on from it, unless it has a value of its own. */
function pinNext(model: Model, old: EnumMember, kept: EnumMember, keepsAlias: boolean): Fold[] {
  const next = old.enum.members[old.index + 1];
  const name = next?.declaration?.field("name");
  if (!next || !name || initializerOf(next)) return [];
  const predecessor = keepsAlias ? kept : old.enum.members[old.index - 1];
  const counted = predecessor ? predecessor.value : -1n;
  if (counted !== undefined && counted === old.value && !(keepsAlias && kept.index > old.index)) return [];

  const written = initializerOf(old)?.text;
  const value = next.value?.toString() ?? (written && `(${written}) + 1`.replace(/^\(([\w.]+)\)/, "$1"));
  if (!value) {
    return [foldOf(manualChange(name, `${next} would move, and its value cannot be resolved. Write it out.`))];
  }
  return [foldOf(certainChange(name, `${next} keeps its value.`, new Editor(model).insertAfter(name, ` = ${value}`)))];
}

/** What another member's initializer gets in the place of the old name. */
function keepValue(model: Model, member: EnumMember, mention: SyntaxNode, old: EnumMember, kept: EnumMember): Fold[] {
  const initializer = initializerOf(member)!;
  const edit = new Editor(model);
  const message = `${member} keeps its value.`;
  const isInUnion = mention.parent?.operator === "|";
  if (old.value !== undefined && old.value === kept.value && member !== kept) {
    const repeats = isInUnion && mentionsIn(model, initializer, kept).length > 0;
    const edits = repeats ? removeOperand(model, mention) : [];
    return repeats ? [foldOf(certainChange(mention, message, edits), edits)] : [];
  }

  // A number is an `int`, where the name had the enum's underlying type. That matters to `~` and to shifts.
  const place = /~|<<|>>/.test(initializer.text) ? initializer : mention;
  const text = place === mention ? valueTextOf(model, old) : member.value?.toString();
  if (text === undefined) {
    return [foldOf(manualChange(mention, `${member} would move, and its value cannot be resolved.`))];
  }
  const replacement = edit.replace(place, text);
  const folds = [foldOf(certainChange(place, message, replacement), [replacement])];

  const lacksKept =
    member.value !== undefined && kept.value !== undefined && (member.value & kept.value) !== kept.value;
  if (!member.enum.isFlags || !isInUnion || !lacksKept) return folds;
  const conflict = `${member} holds ${old.name} and not ${kept.name}, so it would lose that flag.`;
  return [...folds, foldOf(manualChange(member.declaration!.field("name")!, conflict))];
}

/** The changes to one variant of the enum's declaration. */
export function foldDeclaration({ type, model }: EnumVariant, target: Target, keepsAlias: boolean): Fold[] {
  const old = type.member(target.oldName);
  const kept = type.member(target.newName);
  if (!old || !kept) return [];
  const dependents = type.members.flatMap((member) => {
    const initializer = member === old ? undefined : initializerOf(member);
    const mentions = initializer ? mentionsIn(model, initializer, old) : [];
    return mentions.flatMap((mention) => keepValue(model, member, mention, old, kept));
  });
  const own = keepsAlias ? makeAlias(model, old, target) : removeDeclaration(model, old, target);
  return [own, ...pinNext(model, old, kept, keepsAlias), ...dependents];
}

/** A member whose value would move in one `#if` branch cannot be pinned if it has another value in the next. */
export function reportUnpinnable(target: Target): { path: string; fold: Fold }[] {
  return target.variants.flatMap(({ type, model }) => {
    const old = type.member(target.oldName);
    const next = old && type.members[old.index + 1];
    if (!next?.declaration || initializerOf(next)) return [];
    const { start } = next.declaration;
    const values = target.variants.flatMap((variant) => {
      const same = variant.type.member(next.name);
      return same?.declaration?.start === start ? [same.value] : [];
    });
    if (new Set(values).size === 1) return [];
    const message = `${next} would move, and has other values under other #if symbols. Write its value out.`;
    return { path: model.file.path, fold: foldOf(manualChange(next.declaration, message)) };
  });
}
