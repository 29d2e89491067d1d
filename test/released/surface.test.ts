import fs from "node:fs";
import path from "node:path";
import { beforeAll, expect, test } from "vitest";
import { FROZEN, surfaceOf } from "./surface.js";

const released: Record<string, string[]> = JSON.parse(fs.readFileSync(path.join(FROZEN, "surface.json"), "utf8"));
let current: Record<string, string[]>;

beforeAll(async () => {
  current = await surfaceOf(path.resolve("dist"));
});

test.each(Object.keys(released))("nothing is lost of the released %s", (part) => {
  expect(released[part].filter((line) => !current[part].includes(line))).toEqual([]);
});
