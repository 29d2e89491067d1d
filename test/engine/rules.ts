import { defineTransform, pathOf, run, type RunOptions } from "../../src/index.js";

/** A transform that reports each identifier with a given name. `describe(node, path)` gives the finding's other fields. */
export function onName(id: string, name: string | RegExp, describe, metadata = {}) {
  return defineTransform({
    id,
    summary: id,
    ...metadata,
    create: (context) => ({
      identifier(node) {
        if (typeof name === "string" ? node.text !== name : !name.test(node.text)) return;
        context.report({ at: node, severity: "info", message: `found ${node.text}`, ...describe(node, pathOf(node)) });
      },
    }),
  });
}

export const replace = (node, path: string, text: string) => ({ path, start: node.start, end: node.end, text });
export const safe = (...edits) => ({ fix: { safety: "safe", edits } });
export const renaming = (id: string, from: string, to: string, metadata = {}) =>
  onName(id, from, (node, path) => safe(replace(node, path, to)), metadata);

export const method = (body: string) => `class C { void M() { ${body} } }\n`;

export async function runOn(
  sources: Record<string, string>,
  transforms: RunOptions["transforms"],
  options: RunOptions = {},
) {
  const result = await run({ cwd: "/memory", sources, transforms, ...options });
  return { ...result, after: Object.fromEntries(result.changes.map(({ file, after }) => [file, after])) };
}

/** The text of a user's script, whose line 9 is `body`. It runs for each identifier `name`, and may call `report` and `replace`. */
export const script = (
  id: string,
  name: string,
  body: string,
  metadata = "",
) => `import { defineTransform, pathOf } from "enumshift";
import fs from "node:fs";
import { threadId } from "node:worker_threads";
export default defineTransform({ id: "${id}", summary: "A test", ${metadata}
  create: (context) => ({ identifier(node) {
    if (node.text !== "${name}") return;
    const report = (fields) => context.report({ at: node, severity: "info", message: "found", ...fields });
    const replace = (text, safety = "safe", newFiles = []) => report({ fix: { safety, edits: [context.edit.replace(node, text), newFiles] } });
    ${body}
  } }),
});
`;
