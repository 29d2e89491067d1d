import fs from "node:fs";

export const SCRIPTING = fs.readFileSync("docs/scripting.md", "utf8");

/** The code blocks in some languages whose first line names a file. */
function filesIn(languages: string): Record<string, string> {
  const blocks = SCRIPTING.matchAll(new RegExp(`\`\`\`(?:${languages})\n// (\\S+)\n([^]*?)\`\`\``, "g"));
  return Object.fromEntries([...blocks].map(([, name, text]) => [name, text]));
}

export const SCRIPTS = filesIn("js|ts");
export const SAMPLES = filesIn("cs");

/** Each console block: a command that is run on `SAMPLES`, and what it prints. */
export const SHOWN_CHECKS = [
  ...SCRIPTING.matchAll(/```console\n\$ enumshift (-t \.\/([\w-]+)\.ts.*)\n([^]*?)```/g),
].map(([, command, id, output]) => ({ id, args: command.split(" "), output }));

const side = (diff: string, without: string) =>
  diff
    .split("\n")
    .filter((line) => !line.startsWith(without))
    .map((line) => line.slice(1))
    .join("\n");

/** Each command that it shows, with the two sides of the diff that follows. */
export const SHOWN_RUNS = [
  ...SCRIPTING.matchAll(/`enumshift (-t \.\/([\w-]+)\.ts[^`]*)`[^]*?```diff\n([^]*?)```/g),
].map(([, command, id, diff]) => {
  return { id, args: command.split(" "), before: side(diff, "+"), after: side(diff, "-") };
});
