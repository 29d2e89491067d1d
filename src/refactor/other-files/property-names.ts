// Where a place cannot be resolved, the name of its property or key is the best evidence.
import { filesWithWord } from "../../analysis/references/words.js";
import { obtain } from "../../collections.js";
import type { Solution } from "../../semantics/solution.js";
import type { Subject } from "../subject.js";

/** A name as it is in every casing: `dark_mode`, `dark-mode` and `DarkMode` all give `darkmode`. */
export function folded(name: string): string {
  return name.replace(/[_-]/g, "").toLowerCase();
}

const namesBySubject = new WeakMap<Subject, ReadonlySet<string>>();

function declaredNames(solution: Solution, { enumName }: Subject): Set<string> {
  const member = "\\b(?:public|internal|protected|private|ObservableProperty\\])[^;(){}=]*?";
  const declaration = new RegExp(`${member}\\b${enumName}\\??(?:>|\\[\\])?\\s+(?:Get|m_)?(\\w+?)(?:Property)?\\b`, "g");
  const matches = filesWithWord(solution, [enumName]).flatMap(({ text }) => [...text.matchAll(declaration)]);
  return new Set([enumName, ...matches.map((match) => match[1]!)].map(folded));
}

/** Whether a name, in any casing, is that of the enum or of a property or field that is declared with its name. */
export function isPropertyOfEnum(solution: Solution, subject: Subject, name: string): boolean {
  return obtain(namesBySubject, subject, () => declaredNames(solution, subject)).has(folded(name));
}
