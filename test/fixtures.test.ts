import { test } from "vitest";
import { testFixtures } from "../src/testing/index.js";

// One transform's cases: npx vitest run test/fixtures.test.ts -t prefer-nameof/
testFixtures(test, new URL("../fixtures", import.meta.url));
