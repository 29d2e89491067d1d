// The texts of a SARIF log, within what GitHub's code scanning accepts.
import type { Transform } from "../engine/transform.js";

export type SarifRule = Pick<Transform, "id" | "summary" | "description" | "example">;

/** GitHub's limit for a rule's descriptions. Messages are held to it too. */
const MAX_LENGTH = 1024;

/** In a SARIF message, braces mark placeholders and `[text](target)` is a link. */
function escaped(text: string): string {
  const plain = text.replace(/[{}]/g, "$&$&");
  return plain.includes("](") ? plain.replace(/[\\[\]]/g, "\\$&") : plain;
}

/** A long text is cut before it is escaped, so that no escape and no surrogate pair is split. */
export function messageOf(text: string): { text: string } {
  let result = escaped(text);
  let length = MAX_LENGTH;
  while (result.length > MAX_LENGTH) {
    length--;
    result = `${escaped(text.slice(0, length).replace(/[\ud800-\udbff]$/, ""))}…`;
  }
  return { text: result };
}

/** As many whole paragraphs as fit. */
function openingOf(description: string): string {
  const paragraphs = description.trim().split(/\n{2,}/);
  while (paragraphs.length > 1 && escaped(paragraphs.join("\n\n")).length > MAX_LENGTH) paragraphs.pop();
  return paragraphs.join("\n\n");
}

function helpOf({ summary, description, example }: SarifRule): { text: string; markdown: string } {
  const prose = description?.trim() || summary;
  const samples = Object.entries({ Before: example?.before, After: example?.after }).filter(([, code]) => code);
  const plain = samples.map(([title, code]) => `${title}:\n\n${code}`);
  const fenced = samples.map(([title, code]) => `${title}:\n\n\`\`\`csharp\n${code}\n\`\`\``);
  return { text: [prose, ...plain].join("\n\n"), markdown: [prose, ...fenced].join("\n\n") };
}

/** The help has no limit, and holds the whole description. */
export function ruleOf(rule: SarifRule): object {
  const summary = rule.summary || rule.id;
  return {
    id: rule.id,
    shortDescription: messageOf(summary),
    fullDescription: messageOf(openingOf(rule.description || summary)),
    help: helpOf({ ...rule, summary }),
  };
}
