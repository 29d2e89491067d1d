import { readdirSync, readFileSync } from "node:fs";
import { test } from "vitest";
import { hasSdk } from "../support/dotnet.js";
import { checkProgram } from "./support.js";

const FOLDER = new URL("programs/", import.meta.url);

test.each(readdirSync(FOLDER))("%s is converted, and prints the same", { timeout: 60_000 }, async (name) => {
  await checkProgram(readFileSync(new URL(name, FOLDER), "utf8"), { compiles: hasSdk });
});
