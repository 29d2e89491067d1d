import type { Command } from "commander";
import { findTransforms, listTransforms } from "../index.js";
import { formatExplanation, formatList } from "../report/transforms.js";
import { outputColors } from "./process.js";

export function addTransformCommands(program: Command): void {
  program.command("list").description("list the transforms").action(printList);
  program
    .command("explain")
    .description("say what a transform does, with an example and its options")
    .argument("<id>", "a transform, a family or a script file")
    .action(printExplanations);
}

async function printList(): Promise<void> {
  process.stdout.write(formatList(await listTransforms(), outputColors));
}

async function printExplanations(name: string): Promise<void> {
  const transforms = await findTransforms(name);
  const explanations = transforms.map((transform) => formatExplanation(transform, outputColors));
  process.stdout.write(explanations.join("\n"));
}
