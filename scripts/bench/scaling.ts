import fs from "node:fs";
import path from "node:path";
import { enumshift } from "./contenders.js";
import * as inputs from "./inputs.js";
import { formatTable, measureInTurns, type Contender, type Measurement } from "./measure.js";

const COPIES = 10;

interface Series {
  readonly name: string;
  readonly generate: (size: number) => string;
  /** It is timed at a tenth of this size too. */
  readonly size: number;
  /** Whether a rename is refused, as the input is past a limit. */
  readonly reachesLimit?: boolean;
  readonly triesFormats?: boolean;
}

const SERIES: readonly Series[] = [
  { name: "methods", generate: inputs.manyMethods, size: 4000 },
  { name: "enum members", generate: inputs.largeEnum, size: 10_000 },
  { name: "chained members", generate: inputs.chainedEnum, size: 10_000 },
  { name: "nested lambdas", generate: inputs.nestedLambdas, size: 120, reachesLimit: true },
  { name: "findings on a line", generate: inputs.findingsOnOneLine, size: 10_000, triesFormats: true },
  { name: "#if symbols", generate: inputs.manySymbols, size: 400 },
  { name: "nested #if", generate: inputs.nestedDirectives, size: 5000, reachesLimit: true },
  { name: "LINQ calls", generate: inputs.linqChain, size: 1000 },
  { name: "|| operands", generate: inputs.orChain, size: 4000 },
  { name: "switch sections", generate: inputs.largeSwitch, size: 10_000 },
  { name: "else-if branches", generate: inputs.elseIfChain, size: 4000 },
  { name: "concatenated texts", generate: inputs.concatenation, size: 2000 },
  { name: "statement pairs", generate: inputs.manyStatements, size: 4000 },
];

const RENAME = ["rename", "Color.Red", "Crimson"];
const COMMANDS = [[], ["--all", "--unsafe"], RENAME];
const FORMAT_COMMANDS = ["json", "sarif", "github"].map((format) => ["--format", format]);
const REFUSED = 2;

/** Prints how time and memory grow with the size of a solution, and of files that each grow in one direction. */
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
  const generated = ({ name, generate, size, reachesLimit, triesFormats }: Series, index: number): Contender[] => {
    const samples = [size / 10, size].map((count) => {
      const root = newRepository(`series-${index}-${count}`);
      fs.writeFileSync(path.join(root, "Sample.cs"), generate(count));
      return { root, count };
    });
    const commands = triesFormats ? [...COMMANDS, ...FORMAT_COMMANDS] : COMMANDS;
    return commands.flatMap((args) =>
      samples.map(({ root, count }) => ({
        ...enumshift(`${count} ${name}: ${args.join(" ") || "default"}`, root, ...args),
        exitCodes: reachesLimit && args === RENAME ? [REFUSED] : [0],
      })),
    );
  };

  for (const pairs of [[copies(1), copies(COPIES)], ...SERIES.map(generated)]) {
    const rows = measureInTurns(pairs, runs, scratch);
    const smaller = (index: number): Measurement | undefined => (index % 2 === 1 ? rows[index - 1] : undefined);
    console.log(`\n${formatTable(rows, { "Against a tenth of the size": smaller })}`);
  }
}
