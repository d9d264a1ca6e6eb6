const { availableParallelism } = require("node:os");

const shared = {
  roots: ["<rootDir>/src", "<rootDir>/test"],
  transform: { "\\.[jt]sx?$": ["@swc/jest", { jsc: { target: "es2022", parser: { syntax: "typescript" } } }] },
  // Univer's CommonJS build requires these ES modules, and the help pages need marked.
  transformIgnorePatterns: [
    "node_modules/(?!(kdbush|franc-min|trigram-utils|n-gram|collapse-white-space|marked[\\w-]*|github-slugger)/)",
  ],
  moduleNameMapper: { "^lodash-es$": "lodash" },
  testEnvironment: "<rootDir>/test/support/jest-environment.cjs",
  // The one slow global that the environment cannot declare again.
  sandboxInjectedGlobals: ["Infinity"],
};

module.exports = {
  // Jest leaves a core free, which on a machine of two is half of it.
  maxWorkers: Math.max(2, availableParallelism() - 1),
  testTimeout: 120_000,
  projects: [
    { ...shared, displayName: "all", testMatch: ["<rootDir>/test/**/*.test.ts"] },
    {
      ...shared,
      displayName: "plain kernels",
      testMatch: ["<rootDir>/test/{linalg,solver}/*.test.ts"],
      setupFiles: ["<rootDir>/test/support/no-webassembly.ts"],
    },
  ],
};
