import type { Command } from "commander";
import { findTransforms, listTransforms } from "../index.js";
import { formatExplanation, formatList } from "../report/transforms.js";
import { outputColors } from "./process.js";

export function addTransformCommands(program: Command): void {
  program
    .command("list")
    .description("list the transforms")
    .action(async () => void process.stdout.write(formatList(await listTransforms(), outputColors)));
  program
    .command("explain")
    .description("say what a transform does, with an example and its options")
    .argument("<id>", "a transform, a family or a script file")
    .action(async (name: string) => {
      process.stdout.write(
        (await findTransforms(name)).map((transform) => formatExplanation(transform, outputColors)).join("\n"),
      );
    });
}
