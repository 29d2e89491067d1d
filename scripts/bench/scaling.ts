import fs from "node:fs";
import path from "node:path";
import { enumshift } from "./contenders.js";
import { formatTable, measureInTurns, type Contender } from "./measure.js";

const COPIES = 10;
const SIZES = [1000, 2000, 4000, 8000, 16000];

const lines = (count: number, line: (index: number) => string): string =>
  Array.from({ length: count }, (_, index) => line(index)).join("\n");

/** One class whose every method holds findings. */
export function largeFile(methods: number): string {
  const method = (index: number): string => `    public string Describe${index}(Color color)
    {
        if (color.ToString() == "Red" || color == Color.Green) return Color.Blue.ToString();
        for (var each = Color.Red; each <= Color.Blue; each++) Console.WriteLine(each);
        return "${index}";
    }`;
  return `using System;\n\npublic enum Color { Red, Green, Blue }\n\npublic class Painter\n{\n${lines(methods, method)}\n}\n`;
}

/** One enum, mostly numbered implicitly, with some aliases, and a use of each member. */
export function largeEnum(members: number): string {
  const member = (index: number): string => `    Code${index}${index % 50 === 49 ? ` = Code${index - 1}` : ""},`;
  const use = (index: number): string => `            case ${index}: return Code.Code${index}.ToString();`;
  return `public enum Code\n{\n${lines(members, member)}\n}\n
public static class Codes
{
    public static string NameOf(int index)
    {
        switch (index)
        {\n${lines(members, use)}
            default: return "";
        }
    }
}\n`;
}

/** Prints how time and memory grow with the size of a solution, of a file and of an enum. */
export function measureScaling(folder: string, runs: number, scratch: string): void {
  const newRepository = (name: string): string => {
    // The .git folder keeps the search for declarations inside.
    fs.mkdirSync(path.join(scratch, name, ".git"), { recursive: true });
    return path.join(scratch, name);
  };
  const copies = (count: number): Contender => {
    const root = newRepository(`copies-${count}`);
    const filter = (source: string): boolean =>
      source === folder || ![".git", "node_modules"].includes(path.basename(source));
    for (let index = 0; index < count; index++)
      fs.cpSync(folder, path.join(root, `copy${index}`), { recursive: true, filter });
    return enumshift(count === 1 ? "one copy" : `${count} copies`, root);
  };
  const generated = (unit: string, generate: (size: number) => string): Contender[] =>
    SIZES.map((size) => {
      const root = newRepository(`${unit}-${size}`);
      fs.writeFileSync(path.join(root, "Sample.cs"), generate(size));
      return enumshift(`--all, ${size} ${unit}`, root, "--all");
    });

  for (const series of [
    [copies(1), copies(COPIES)],
    generated("methods", largeFile),
    generated("members", largeEnum),
  ]) {
    const rows = measureInTurns(series, runs, scratch);
    console.log(`\n${formatTable(rows, { "Against the row above": (index) => rows[index - 1] })}`);
  }
}
