// The Windows Forms designer stores a property as `<data type="Desk.Layout, App"><value>Grid</value></data>`.
import type { Subject } from "../../subject.js";
import type { FileKind, Mention } from "../file-kind.js";
import { parseXmlTree, type XmlElement, XmlText } from "../xml.js";

const isElement = (child: XmlElement | XmlText): child is XmlElement => !(child instanceof XmlText);

/** The words of an entry that name the subject. */
function wordsIn(entry: XmlElement, { variants, enumName, memberName }: Subject): XmlText[] {
  const { fullName } = variants[0].type.definition;
  const [typeName] = entry.attributes.get("type")?.matches(/[^,\s]+/g) ?? [];
  if (typeName?.text !== fullName) return [];
  if (memberName === undefined) return [typeName.slice(fullName.length - enumName.length)];
  const value = entry.children.filter(isElement).find(({ name }) => name.text === "value")?.children[0];
  return value instanceof XmlText ? value.matches(/[^,\s]+/g).filter(({ text }) => text === memberName) : [];
}

export const TYPED_RESOURCES: FileKind = {
  extensions: [".resx"],
  mentionsIn({ text }, subject) {
    if (!text.includes(subject.variants[0].type.definition.fullName)) return [];
    const entries = parseXmlTree(text)?.children.filter(isElement) ?? [];
    const words = entries.flatMap((entry) => wordsIn(entry, subject));
    return words.map(({ span }): Mention => ({
      ...span,
      certainty: "certain",
      editsFor: ({ newName }) => [{ ...span, text: newName }],
    }));
  },
};
