// After a merge, two triggers, two keyed resources or two items of a list can stand for the same value.
import { contains, type Span } from "../../../syntax/span.js";
import type { Mention, Replacement } from "../file-kind.js";
import { removeElement, type XmlText } from "../xml.js";
import { type XamlMember, XamlObject, type XamlValue } from "./objects.js";

/** An element, and the names of the members that tell it from its siblings. None means all. */
interface Entry {
  readonly object: XamlObject;
  readonly keys: readonly string[] | undefined;
}

const LIST_ITEM_PARENT = /^(?:Array|List|ComboBox|ListBox|ListView|Picker)$/;

function entryAround(member: XamlMember): Entry | undefined {
  const isInStatic = member.object.name === "Static" && member.object.parent?.name !== "";
  const { object, name } = isInStatic ? (member.object.parent ?? member) : member;
  if (!object.element) return undefined;
  if (name === "Key") return { object, keys: ["Key"] };
  if (name === "Selector") return { object, keys: ["Selector"] };
  if (name === "Value" && object.name.endsWith("Trigger")) {
    return { object, keys: ["Property", "Binding", "SourceName", "Value"] };
  }
  const isItem = LIST_ITEM_PARENT.test(object.parent?.object.name ?? "") && object.members.length === 1;
  return isItem ? { object, keys: undefined } : undefined;
}

/** A value without its layout, and with `replace` applied to each text. */
function print(value: XamlValue, replace: (text: XmlText) => string, keys?: readonly string[]): string {
  if (!(value instanceof XamlObject)) return replace(value);
  const members = value.members.filter(({ name }) => keys?.includes(name) ?? true);
  const printed = members.map(({ name, values }) => `${name}=${values.map((each) => print(each, replace)).join()}`);
  return `${keys ? "" : value.name}(${printed.sort().join(" ")})`;
}

/** Makes a mention of a member fold its element into an equal sibling, and refuse where they differ. */
export function foldingOnMerge(mention: Mention, member: XamlMember, source: string, oldName: string): Mention {
  const entry = entryAround(member);
  if (!entry || !mention.editsFor) return mention;
  const { object, keys } = entry;
  const asWritten = ({ text }: XmlText): string => text;
  const word = new RegExp(`\\b${oldName}\\b`, "gi");

  function twinFor({ newName, isMerge }: Replacement): { isEqual: boolean } | undefined {
    if (!isMerge) return undefined;
    const merged = (text: XmlText): string =>
      contains(text.span, mention) ? text.text.replace(word, newName) : text.text;
    const key = print(object, merged, keys);
    const twin = object.parent?.values.find((each) => each !== object && print(each, asWritten, keys) === key);
    return twin && { isEqual: print(twin, asWritten) === print(object, merged) };
  }

  return {
    ...mention,
    editsFor: (replacement) =>
      twinFor(replacement) ? [removeElement(source, object.element as Span)] : mention.editsFor!(replacement),
    conflictWith: (replacement) =>
      twinFor(replacement)?.isEqual === false
        ? `This ${object.name} for ${oldName} differs from the one for ${replacement.newName}.`
        : undefined,
  };
}
