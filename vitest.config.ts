import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    globalSetup: ["test/support/setup-sdk.ts", "test/support/setup-bundle.ts"],
    // Many tests start a compiler, and CI machines are small.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
