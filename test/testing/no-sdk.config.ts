import { defineConfig } from "vitest/config";

// For the run that dotnet.test.ts starts inside itself. It must not rebuild dist/ under the other tests.
export default defineConfig({
  test: {
    include: ["test/testing/dotnet.test.ts"],
    testNamePattern: "^compileAndRun",
    globalSetup: "test/support/setup-sdk.ts",
  },
});
