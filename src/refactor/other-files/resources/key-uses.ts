// What refers to a resource key: its generated accessor, the uses of that, and strings that spell the key.
import nodePath from "node:path";
import { memberDeclaredBy } from "../../../analysis/references/declarations.js";
import { findReferences } from "../../../analysis/references/find-references.js";
import { STRING_MASK } from "../../../analysis/references/unread.js";
import { filesWithWord, findWords, followsQualifier } from "../../../analysis/references/words.js";
import { startAboveComments } from "../../../edits/layout.js";
import type { Session } from "../../../engine/session.js";
import type { Model } from "../../../semantics/model.js";
import type { SyntaxNode } from "../../../syntax/node.js";
import type { Span } from "../../../syntax/span.js";
import { escapeRegExp, uniqueBy } from "../../../workspace/support.js";
import { readOtherFiles } from "../file-kind.js";
import { SEARCHED_KINDS } from "../search/index.js";
import { documentOf, XAML } from "../xaml/index.js";
import type { XamlMember } from "../xaml/objects.js";
import { XmlText } from "../xml.js";
import { modelOf } from "./built-keys.js";
import type { Family } from "./families.js";

export interface KeyUse extends Span {
  readonly path: string;
  /** Whether it spells the key itself, or the name of its accessor. */
  readonly spells: "key" | "accessor";
  /** False where it is only spelled so, or lies in a file that is never edited. */
  readonly canChange: boolean;
  /** Set on the parts of the accessor itself. */
  readonly accessor?: { readonly model: Model; readonly declaration: SyntaxNode };
}

/** The names of calls, indexers, attributes, constants and markup extensions that take a resource key. */
const TAKES_KEY =
  /get(?:string|object|stream|text)|locali[sz]|resource|resx|translat|display|description|key$|^(?:loc|tr?|l|s|_)$/i;

/** The name that generators give the class of a family, or the property of a key. */
export function accessorNameOf(key: string): string {
  return key.replace(/[^\p{L}\p{N}_]/gu, "_").replace(/^(?=\d)/, "_");
}

/** A key that is one plain word says nothing by its spelling. */
function isDistinctive(key: string): boolean {
  return /[^\p{L}]|\p{Ll}\p{Lu}/u.test(key);
}

function placesOf(text: string, key: string): Span[] {
  const pattern = new RegExp(`(?<![\\p{L}\\p{N}_])${escapeRegExp(key)}(?![\\p{L}\\p{N}_])`, "gu");
  return [...text.matchAll(pattern)].map(({ index }) => ({ start: index, end: index + key.length }));
}

function usesOfAccessor(model: Model, declaration: SyntaxNode, literal: Span, key: string): KeyUse[] {
  const { path, text } = model.file;
  const accessor = { model, declaration };
  const commentStart = startAboveComments(text, declaration.start);
  const inComment = placesOf(text.slice(commentStart, declaration.start), key)
    .filter(() => isDistinctive(key))
    .map(({ start, end }) => ({ start: commentStart + start, end: commentStart + end }));
  const own = [literal, ...inComment].map((span): KeyUse => ({
    path,
    ...span,
    spells: "key",
    canChange: true,
    accessor,
  }));
  const member = memberDeclaredBy(model, declaration);
  const references = (member ? findReferences(model, member) : [])
    .filter(({ certainty }) => certainty !== "unbound" || isDistinctive(key))
    .map(({ path: file, start, end, certainty, isDeclaration }): KeyUse => {
      const use = { path: file, start, end, spells: "accessor", canChange: certainty === "certain" } as const;
      return isDeclaration ? { ...use, accessor } : use;
    });
  return [...own, ...references];
}

/** The name of what a string is given to. */
function takerOf(literal: SyntaxNode): string {
  const taker = literal.ancestor(
    "invocation_expression",
    "element_access_expression",
    "attribute",
    "variable_declarator",
  );
  return /(\w+)(?:<.*>)?\s*[([=]/.exec(taker?.text.slice(0, literal.start - taker.start) ?? "")?.[1] ?? "";
}

function usesOfString(model: Model, place: Span, family: Family, key: string): KeyUse[] {
  const { path, text } = model.file;
  const literal = model.root.nodeAt(place.start);
  const property = literal.ancestor("property_declaration");
  const stem = nodePath.basename(path).replace(/\.designer\.cs$/i, "");
  const isInFamily = stem === family.name || model.typeAround(literal)?.name === accessorNameOf(family.name);
  const isAccessor = property?.name === accessorNameOf(key);
  if (isAccessor && isInFamily) return usesOfAccessor(model, property, place, key);
  // The accessor of another family.
  if (isAccessor && stem !== nodePath.basename(path)) return [];

  const takesKey = TAKES_KEY.test(takerOf(literal));
  if (isDistinctive(key)) return [{ path, ...place, spells: "key", canChange: takesKey }];
  const statement = text.slice(text.lastIndexOf("\n", place.start), text.indexOf("\n", place.end));
  return takesKey ? [{ path, ...place, spells: "key", canChange: statement.includes(family.name) }] : [];
}

function usesInSources({ solution }: Session, family: Family, key: string): KeyUse[] {
  const name = accessorNameOf(key);
  return filesWithWord(solution, [key, name]).flatMap((file) => {
    const model = modelOf(solution, file);
    if (!model) return [];
    const { path, text, masked } = model.view;
    const isString = ({ start, end }: Span): boolean => text[start - 1] === '"' && text[end] === '"';
    const strings = placesOf(text, key)
      .filter(isString)
      .flatMap((place): KeyUse[] => {
        if (masked[place.start] === STRING_MASK) return usesOfString(model, place, family, key);
        return isDistinctive(key) ? [{ path, ...place, spells: "key", canChange: false }] : [];
      });
    // An accessor that the build generates is in no file, so its uses do not bind.
    const unbound = model
      .mentionsOf(name)
      .filter((node) => followsQualifier(text, node, accessorNameOf(family.name)) && !model.symbolOf(node))
      .map(({ start, end }): KeyUse => ({ path, start, end, spells: "accessor", canChange: true }));
    return [...unbound, ...strings];
  });
}

function usesInXamlText(
  { object, name }: XamlMember,
  value: XmlText,
  family: Family,
  key: string,
): Omit<KeyUse, "path">[] {
  const accessorName = accessorNameOf(key);
  // The key `Title.Text` sets the property `Text` of the element whose `x:Uid` is `Title`.
  if (name === "Uid") {
    return value.text === key.split(".")[0] ? [{ ...value.span, spells: "key", canChange: true }] : [];
  }
  // The keys of a resource dictionary are another matter.
  if (name === "Key" && object.element) return [];
  if (/^(?:Static|Dynamic|Theme)Resource$/.test(object.name)) return [];

  const spanOf = ({ start, end }: Span): Span => value.slice(start, end).span;
  const qualified = findWords(value.text, [accessorName]).filter((word) =>
    followsQualifier(value.text, word, accessorNameOf(family.name)),
  );
  if (qualified.length > 0) return qualified.map((word) => ({ ...spanOf(word), spells: "accessor", canChange: true }));
  if (!isDistinctive(key) || object.name === "Static") return [];
  const canChange = TAKES_KEY.test(object.name);
  return placesOf(value.text, key).map((place) => ({ ...spanOf(place), spells: "key", canChange }));
}

function usesInXaml(session: Session, family: Family, key: string): KeyUse[] {
  const words = [key.split(".")[0]!, accessorNameOf(key)];
  const files = readOtherFiles(session, XAML.extensions).filter(({ text }) =>
    words.some((word) => text.includes(word)),
  );
  return files.flatMap(({ path, text }) => {
    const { root } = documentOf(session.solution, { path, text });
    if (!root) return usesInText(path, text, family, key);
    const members = root.descendants().flatMap((object) => object.members);
    return members.flatMap((member) => {
      const texts = member.values.filter((value) => value instanceof XmlText);
      return texts.flatMap((value) => usesInXamlText(member, value, family, key)).map((use) => ({ ...use, path }));
    });
  });
}

function usesInText(path: string, text: string, family: Family, key: string): KeyUse[] {
  const places = [...new Set([key, accessorNameOf(key)])].flatMap((word) =>
    text.includes(word) ? placesOf(text, word) : [],
  );
  return places
    .filter((place) => isDistinctive(key) || followsQualifier(text, place, accessorNameOf(family.name)))
    .map((place) => ({ path, ...place, spells: "key", canChange: false }));
}

/** Each place once. */
export function usesOfKey(session: Session, family: Family, key: string): KeyUse[] {
  const searched = readOtherFiles(
    session,
    SEARCHED_KINDS.flatMap(({ extensions }) => extensions),
  );
  const uses = [
    ...usesInSources(session, family, key),
    ...usesInXaml(session, family, key),
    ...searched.flatMap(({ path, text }) => usesInText(path, text, family, key)),
  ];
  return uniqueBy(uses, ({ path, start }) => `${path} ${start}`);
}
