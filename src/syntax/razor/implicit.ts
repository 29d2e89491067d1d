import { tryScanRazor } from "./razor-file.js";

/** How much of the text after an expression can still make it longer, or a directive. */
const LOOKAHEAD = /^(?:[!?.]*[\p{L}_([]|\s+\{?)?/u;

/** Whether Razor reads all of a text, and no more, as one expression if it stands after an `@` and before `rest`. */
export function isImplicitExpression(text: string, rest: string, isComponent: boolean): boolean {
  const following = LOOKAHEAD.exec(rest)?.[0] ?? "";
  const [first] = tryScanRazor(`@${text}${following}`, isComponent).document.root.children;
  return first?.kind === "implicit" && first.end === "@".length + text.length;
}
