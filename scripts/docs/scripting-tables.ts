// Fills the generated tables of docs/scripting.md, each of which stands between two comments.
import { fileURLToPath } from "node:url";
import { groupBy } from "../../src/collections.js";
import { FIELDS_BY_KIND } from "../../src/syntax/kinds.generated.js";
import { readAuthoringApi, type Signature } from "./signatures.js";

export const SCRIPTING_PAGE = fileURLToPath(new URL("../../docs/scripting.md", import.meta.url));

const GENERATED_TABLE = /(?<=<!-- generated: ([\w ]+) -->\n)[^]*?(?=<!-- end -->)/g;

/** The page with its tables as they should be. */
export function withCurrentTables(page: string): string {
  const api = readAuthoringApi();
  const tables: Record<string, string> = {
    model: signatureTable(api.membersOf("Model")),
    edit: signatureTable(api.membersOf("Editor")),
    functions: signatureTable(api.functions),
    "node kinds": kindTable(),
  };
  return page.replace(GENERATED_TABLE, (_, name: string) => {
    if (!(name in tables)) throw new Error(`docs/scripting.md asks for a table "${name}", which nothing generates.`);
    return `\n${tables[name]}\n\n`;
  });
}

function signatureTable(signatures: readonly Signature[]): string {
  const rows = signatures.map(({ text, summary }) => [`\`${text}\``, summary]);
  return table(["Signature", "Meaning"], rows);
}

/** Kinds with the same fields share a row. */
function kindTable(): string {
  const groups = groupBy(Object.entries(FIELDS_BY_KIND), ([, fields]) => codeList(fields));
  const rows = [...groups].map(([fields, kinds]) => [codeList(kinds.map(([kind]) => kind)), fields || "None"]);
  return table(["Kinds", "Fields"], rows);
}

function codeList(names: readonly string[]): string {
  return names.map((name) => `\`${name}\``).join(", ");
}

function table(header: readonly string[], rows: readonly string[][]): string {
  const lines = [header, header.map(() => "---"), ...rows];
  return lines.map((cells) => `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`).join("\n");
}
