// XML in which every name and every character of a value can be traced to its place in the file.
import type * as ParseXml from "@rgrove/parse-xml";
import { endOfLine, lineEndAt, startOfLine, startsLine } from "../../edits/layout.js";
import type { TextEdit } from "../../edits/text-edits.js";
import type { Span } from "../../syntax/span.js";
import { lazyLibrary } from "../../workspace/support.js";

const library = lazyLibrary<typeof ParseXml>("@rgrove/parse-xml");

const ATTRIBUTE = /\s+([^\s=]+)\s*=\s*(?:"([^"]*)"|'([^']*)')/dy;
/** A comment, a processing instruction, a CDATA section, a reference, or else a run of plain text. */
const TEXT_PART = /<!--[^]*?-->|<\?[^]*?\?>|<!\[CDATA\[([^]*?)\]\]>|&(#?\w+);|[^<&]+/g;
const ENTITIES: Readonly<Record<string, string>> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

/** Character data, with its references resolved and its comments dropped. */
export class XmlText {
  constructor(
    readonly text: string,
    private readonly placeOf: (index: number) => Span,
  ) {}

  /** Where it stands in the file. It must not be empty. */
  get span(): Span {
    return { start: this.placeOf(0).start, end: this.placeOf(this.text.length - 1).end };
  }

  slice(start: number, end = this.text.length): XmlText {
    return new XmlText(this.text.slice(start, end), (index) => this.placeOf(start + index));
  }

  trim(): XmlText {
    return this.slice(this.text.length - this.text.trimStart().length, this.text.trimEnd().length);
  }

  /** The matches of a global pattern. */
  matches(pattern: RegExp): XmlText[] {
    return [...this.text.matchAll(pattern)].map(({ 0: match, index }) => this.slice(index, index + match.length));
  }
}

export interface XmlElement extends Span {
  readonly name: XmlText;
  /** The name in its end tag, if it has one. */
  readonly endName: XmlText | undefined;
  readonly attributes: ReadonlyMap<string, XmlText>;
  /** Text is trimmed, and left out where it is blank. */
  readonly children: readonly (XmlElement | XmlText)[];
}

function plainText(source: string, start: number, end: number): XmlText {
  return new XmlText(source.slice(start, end), (index) => ({ start: start + index, end: start + index + 1 }));
}

function resolveReference(name: string): string {
  if (!name.startsWith("#")) return ENTITIES[name] ?? `&${name};`;
  return String.fromCodePoint(name[1] === "x" ? parseInt(name.slice(2), 16) : Number(name.slice(1)));
}

function characterData(source: string, start: number, end: number): XmlText {
  const raw = source.slice(start, end);
  if (!/[<&]/.test(raw)) return plainText(source, start, end);
  let text = "";
  const places: Span[] = [];
  for (const { 0: part, 1: section, 2: reference, index } of raw.matchAll(TEXT_PART)) {
    const offset = start + index;
    if (reference !== undefined) {
      text += resolveReference(reference);
      while (places.length < text.length) places.push({ start: offset, end: offset + part.length });
    } else if (section !== undefined || !part.startsWith("<")) {
      const first = section === undefined ? offset : offset + "<![CDATA[".length;
      text += section ?? part;
      for (let at = first; places.length < text.length; at++) places.push({ start: at, end: at + 1 });
    }
  }
  return new XmlText(text, (index) => places[index]!);
}

/** The library tells where an element is, but not where its attributes are. */
function convert(source: string, element: ParseXml.XmlElement): XmlElement {
  const { start, end } = element;
  const name = plainText(source, start + 1, start + 1 + element.name.length);
  const attributes = new Map<string, XmlText>();
  let offset = name.span.end;
  ATTRIBUTE.lastIndex = offset;
  const count = Object.keys(element.attributes).length;
  while (attributes.size < count) {
    const match = ATTRIBUTE.exec(source)!;
    attributes.set(match[1]!, characterData(source, ...(match.indices![2] ?? match.indices![3]!)));
    offset = ATTRIBUTE.lastIndex;
  }
  offset = source.indexOf(">", offset) + 1;
  if (offset === end) return { start, end, name, endName: undefined, attributes, children: [] };

  const endTag = source.lastIndexOf("</", end - 1);
  const children: (XmlElement | XmlText)[] = [];
  const addTextUpTo = (limit: number): void => {
    const text = characterData(source, offset, limit).trim();
    if (text.text !== "") children.push(text);
  };
  for (const child of element.children.filter((each): each is ParseXml.XmlElement => each.type === "element")) {
    addTextUpTo(child.start);
    children.push(convert(source, child));
    offset = child.end;
  }
  addTextUpTo(endTag);
  const endName = plainText(source, endTag + 2, endTag + 2 + element.name.length);
  return { start, end, name, endName, attributes, children };
}

/** Undefined for a text that is not well-formed. */
export function parseXmlTree(source: string): XmlElement | undefined {
  try {
    const { root } = library().parseXml(source, { includeOffsets: true, ignoreUndefinedEntities: true });
    return root ? convert(source, root) : undefined;
  } catch (error) {
    // A RangeError is that of elements nested deeper than the stack.
    if (error instanceof library().XmlError || error instanceof RangeError) return undefined;
    throw error;
  }
}

/** Removes an element, and its lines if it has them to itself. */
export function removeElement(source: string, { start, end }: Span): TextEdit {
  const lineEnd = endOfLine(source, end);
  if (!startsLine(source, start) || source.slice(end, lineEnd).trim() !== "") return { start, end, text: "" };
  return { start: startOfLine(source, start), end: lineEnd + lineEndAt(source, lineEnd).length, text: "" };
}
