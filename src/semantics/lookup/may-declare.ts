// Tells from the characters around a name that it is no declaration, so that its statement needs no parse.
import type { Code } from "../../syntax/code.js";

/** Keywords that a use of a name follows. After any other word, which may be a type, the name may be declared. */
const WORDS_BEFORE_A_USE = new Set([
  ..."return new in is as case throw await else ref out typeof goto when and or not".split(" "),
  ..."select where by on equals orderby group".split(" "),
]);
const PARAMETER_MODIFIERS = new Set(["ref", "out", "in"]);
const WORDS_BEFORE_A_DECLARING_LIST = new Set(["var", "for", "using", "fixed"]);

/** How many characters to search back for an opening parenthesis. */
const LONGEST_LOOK_BACK = 400;

/** False only where the name at this offset certainly declares no local, parameter or type parameter. */
export function mayDeclare(code: Code, at: number): boolean {
  const { text } = code;
  const before = code.skipSpaceBack(text[at - 1] === "@" ? at - 1 : at);
  const after = code.afterWord(at);
  const previous = text.charAt(before - 1);
  const next = text.charAt(after);

  if (previous === "." || next === "." || next === "[") return false;
  // `name => ...`
  if (next === "=" && text[after + 1] === ">") return true;
  if (code.isWordChar(before - 1)) {
    const word = code.wordBefore(before);
    if (!WORDS_BEFORE_A_USE.has(word)) return true;
    // `(ref name) => ...`
    return PARAMETER_MODIFIERS.has(word) && ",)".includes(next) && isInDeclaringList(code, at);
  }
  // `M<name, U>` and `M<T, name>`
  if (previous === "<") return next === ">" || next === ",";
  if (previous === "," && next === ">") return true;
  // `(name, b) => ...`, `var (a, name) = ...` and `int a, name;`
  if (previous === "(" || previous === ",") return ",;=)".includes(next) && isInDeclaringList(code, at);
  // `List<int> name`, but not `=> name`
  if (previous === ">") return text[before - 2] !== "=";
  // The end of any other type, or of a pattern
  return "]?*)}".includes(previous);
}

/** Whether the list around `at` may be a lambda's parameters, a deconstruction or declarators, and not arguments. */
function isInDeclaringList(code: Code, at: number): boolean {
  const open = openParenthesisAround(code, at);
  if (open === undefined) return true;
  const before = code.skipSpaceBack(open);
  const isNestedList = "(,".includes(code.text.charAt(before - 1));
  if (isNestedList || WORDS_BEFORE_A_DECLARING_LIST.has(code.wordBefore(before))) return true;
  return code.text.startsWith("=>", code.skipSpace(code.groupEnd(open)));
}

/** The offset of the `(` around `at`. Undefined where another bracket or a `;` comes first, or it is too far back. */
function openParenthesisAround({ text }: Code, at: number): number | undefined {
  const limit = Math.max(0, at - LONGEST_LOOK_BACK);
  let depth = 0;
  for (let offset = at - 1; offset >= limit; offset--) {
    const char = text.charAt(offset);
    if (char === ";" && depth === 0) return undefined;
    if (char === ")" || char === "]" || char === "}") depth++;
    if (char === "(" || char === "[" || char === "{") {
      if (depth === 0) return char === "(" ? offset : undefined;
      depth--;
    }
  }
  return undefined;
}
