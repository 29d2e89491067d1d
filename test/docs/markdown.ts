import fs from "node:fs";

export const SCRIPTING = fs.readFileSync("docs/scripting.md", "utf8");

/** The code blocks of docs/scripting.md whose first line names a file. */
export const SCRIPTS = Object.fromEntries(
  [...SCRIPTING.matchAll(/```[jt]s\n\/\/ (\S+)\n([^]*?)```/g)].map(([, name, text]) => [name, text]),
);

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
