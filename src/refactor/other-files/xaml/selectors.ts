// Avalonia's style selectors, such as `desk|Pane.wide[Layout=Grid] > TextBlock`.
import type { XmlText } from "../xml.js";

/** A test of a property, `:is(T)`, a class or name with the arguments it may have, a type, or a combinator. */
const TOKEN =
  /\[\s*([^=\]]+?)\s*=\s*([^\]]*?)\s*\]|:is\(\s*([\w|]+)\s*\)|:not\(|[.:#][\w-]+(?:\([^)]*\))?|\/template\/|([\w|]+)|\^|[\s>,]/dg;

/** The type that a part of a selector is about: a name, that of the enclosing style, or any. */
export type Selected = { readonly name: string } | "enclosing" | "any";

export interface Selector {
  /** What each of its alternatives selects. */
  readonly targets: Selected[];
  readonly tests: { readonly on: Selected; readonly property: string; readonly value: XmlText }[];
}

export function parseSelector(selector: XmlText): Selector {
  const { targets, tests }: Selector = { targets: [], tests: [] };
  let current: Selected = "any";
  let last: Selected = "any";
  for (const match of selector.text.matchAll(TOKEN)) {
    const [token, property, , tested, plain] = match;
    const name = tested ?? plain;
    if (token === ",") targets.push(last);
    if (/^(?:[\s>,]|\/template\/)$/.test(token)) {
      current = "any";
      continue;
    }
    if (name !== undefined) current = { name };
    if (token === "^") current = "enclosing";
    if (property !== undefined) tests.push({ on: current, property, value: selector.slice(...match.indices![2]!) });
    last = current;
  }
  return { targets: [...targets, last], tests };
}
