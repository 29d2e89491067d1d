import type * as ParseXml from "@rgrove/parse-xml";
import { causeOf } from "../../errors.js";
import { obtain } from "../../collections.js";
import type { FileSystem } from "../file-system.js";
import { lazyLibrary } from "../support.js";
import { decode } from "../text/decode.js";

export type Element = ParseXml.XmlElement;

export type XmlResult = { ok: true; root: Element } | { ok: false; reason: string };

const library = lazyLibrary<typeof ParseXml>("@rgrove/parse-xml");

export function readXml(disk: FileSystem, file: string, rootName: string): XmlResult {
  const content = disk.read(file);
  return content.ok ? parseXml(decode(content.bytes).text, rootName) : content;
}

export function parseXml(text: string, rootName: string): XmlResult {
  try {
    const { root } = library().parseXml(text.trimStart(), { ignoreUndefinedEntities: true });
    return root?.name === rootName ? { ok: true, root } : { ok: false, reason: `has no <${rootName}> element` };
  } catch (error) {
    return { ok: false, reason: `is not valid XML: ${causeOf(error)}` };
  }
}

/** Makes a text fit for the content of an element, or for an attribute in double quotes. */
export function escapeXml(text: string): string {
  return text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;").replaceAll('"', "&quot;");
}

const children = new WeakMap<Element, readonly Element[]>();

export function childrenOf(element: Element): readonly Element[] {
  return obtain(children, element, () =>
    element.children.filter((child): child is Element => child.type === "element"),
  );
}
