// A XAML file as objects with members. An element and a markup extension are both objects, and an attribute and a
// property element are both members, so nothing after this has to know the spellings.
import type { Span } from "../../../syntax/span.js";
import { parseXmlTree, type XmlElement, XmlText } from "../xml.js";

/** XML namespaces by prefix. The default one has the empty prefix. */
export type Namespaces = ReadonlyMap<string, string>;

export type XamlValue = XamlObject | XmlText;

export interface XamlMember {
  readonly object: XamlObject;
  /** Without prefix and owner. It is empty for the content of an element, and for positional arguments. */
  readonly name: string;
  /** The `desk:Pane` of `desk:Pane.Layout`. */
  readonly owner: string | undefined;
  /** Whether it has a prefix and no owner, as `x:Key` and `d:DataContext` have. */
  readonly isDirective: boolean;
  readonly namespaces: Namespaces;
  readonly values: XamlValue[];
}

export class XamlObject {
  readonly members: XamlMember[] = [];
  /** The name of its type, without a prefix or the `Extension` that may end it. */
  readonly name: string;

  constructor(
    /** The name of its type as written: in the start tag, and then in any end tag. */
    readonly typeNames: readonly [XmlText, ...XmlText[]],
    readonly namespaces: Namespaces,
    readonly parent: XamlMember | undefined,
    /** Undefined for a markup extension in an attribute. */
    readonly element: Span | undefined,
  ) {
    this.name = withoutPrefix(typeNames[0].text).replace(/(?<=.)Extension$/, "");
  }

  /** The first value of the first of these members that it has, be that a directive or attached. */
  get(...names: string[]): XamlValue | undefined {
    return names.map((name) => this.members.find((member) => member.name === name)?.values[0]).find(Boolean);
  }

  textOf(...names: string[]): string | undefined {
    const value = this.get(...names);
    return value instanceof XmlText ? value.text : undefined;
  }

  /** Itself, and then the objects around it. */
  *ancestry(): Generator<XamlObject> {
    yield this;
    if (this.parent) yield* this.parent.object.ancestry();
  }

  /** Itself, and all objects inside it. */
  descendants(found: XamlObject[] = []): XamlObject[] {
    found.push(this);
    for (const value of this.members.flatMap(({ values }) => values)) {
      if (value instanceof XamlObject) value.descendants(found);
    }
    return found;
  }
}

export function withoutPrefix(name: string): string {
  return name.slice(name.indexOf(":") + 1);
}

function addMember(object: XamlObject, written: string, namespaces = object.namespaces): XamlMember {
  const dot = written.lastIndexOf(".");
  const owner = dot < 0 ? undefined : written.slice(0, dot);
  const name = withoutPrefix(written.slice(dot + 1));
  const member = { object, name, owner, isDirective: dot < 0 && name !== written, namespaces, values: [] };
  object.members.push(member);
  return member;
}

function contentOf(object: XamlObject): XamlMember {
  return object.members.find(({ name }) => name === "") ?? addMember(object, "");
}

/** Splits at the commas that stand outside quotes and brackets. */
function splitArguments(list: XmlText): XmlText[] {
  const parts: XmlText[] = [];
  let depth = 0;
  let start = 0;
  // A quote opens a string only at the start of a value.
  for (const { 0: token, index } of list.text.matchAll(/\\.|(?<=^|[\s,=(])(['"])(?:\\.|(?!\1)[^\\])*\1|[{}()[\],]/g)) {
    if ("{([".includes(token)) depth++;
    else if ("})]".includes(token)) depth--;
    if (token !== "," || depth > 0) continue;
    parts.push(list.slice(start, index).trim());
    start = index + 1;
  }
  return [...parts, list.slice(start).trim()].filter(({ text }) => text !== "");
}

/** Adds the value of an attribute or an argument: a markup extension, or text. */
function addWritten(member: XamlMember, written: XmlText): void {
  const value = written.trim();
  const head = /^\{\s*([^\s{},]+)(?=[^]*\}$)/d.exec(value.text);
  if (!head) {
    // `{}` says that the rest is text, whatever it starts with.
    const text = value.text.startsWith("{}") ? value.slice(2) : value;
    if (text.text !== "") member.values.push(text);
    return;
  }
  const extension = new XamlObject([value.slice(...head.indices![1]!)], member.namespaces, member, undefined);
  member.values.push(extension);
  for (const argument of splitArguments(value.slice(head[0].length, value.text.length - 1))) {
    const [label = "", name] = /^([\p{L}_][\p{L}\p{N}_.:]*)\s*=\s*/u.exec(argument.text) ?? [];
    const given = argument.slice(label.length);
    const isQuoted = /^(['"])[^]*\1$/.test(given.text);
    const target = name === undefined ? contentOf(extension) : addMember(extension, name);
    addWritten(target, isQuoted ? given.slice(1, given.text.length - 1) : given);
  }
}

const NAMESPACE_DECLARATION = /^xmlns(?::|$)/;

function namespacesOf({ attributes }: XmlElement, outer: Namespaces): Namespaces {
  const own = [...attributes].filter(([name]) => NAMESPACE_DECLARATION.test(name));
  if (own.length === 0) return outer;
  const declared = own.map(([name, uri]) => [name.replace(NAMESPACE_DECLARATION, ""), uri.text.trim()] as const);
  return new Map([...outer, ...declared]);
}

function addChild(member: XamlMember, child: XmlElement | XmlText): void {
  member.values.push(child instanceof XmlText ? child : objectOf(child, member));
}

function objectOf(element: XmlElement, parent: XamlMember | undefined): XamlObject {
  const { name, endName, attributes, children } = element;
  const namespaces = namespacesOf(element, parent?.namespaces ?? new Map());
  const object = new XamlObject(endName ? [name, endName] : [name], namespaces, parent, element);
  for (const [attribute, value] of attributes) {
    if (!NAMESPACE_DECLARATION.test(attribute)) addWritten(addMember(object, attribute), value);
  }
  for (const child of children) {
    if (child instanceof XmlText || !child.name.text.includes(".")) {
      addChild(contentOf(object), child);
      continue;
    }
    const member = addMember(object, child.name.text, namespacesOf(child, namespaces));
    for (const value of child.children) addChild(member, value);
  }
  return object;
}

/** The root object. Undefined for a text that is not well-formed XML. */
export function parseXaml(text: string): XamlObject | undefined {
  const root = parseXmlTree(text);
  return root && objectOf(root, undefined);
}
