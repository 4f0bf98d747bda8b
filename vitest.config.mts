import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    testTimeout: 120_000,
    projects: [
      {
        extends: true,
        test: {
          name: "unit",
          maxWorkers: 2,
          include: ["test/**/*.test.ts"],
          exclude: ["test/editor/**"],
        },
      },
      // One editor at a time, once the other tests have left the processor to it.
      {
        extends: true,
        test: {
          name: "editor",
          include: ["test/editor/*.test.ts"],
          testTimeout: 240_000,
          hookTimeout: 240_000,
          fileParallelism: false,
          sequence: { groupOrder: 1 },
          expect: { poll: { timeout: 60_000, interval: 100 } },
        },
      },
    ],
  },
});
