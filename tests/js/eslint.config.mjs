import js from "@eslint/js";
import globals from "globals";

export default [
  js.configs.recommended,
  { rules: { "no-unused-vars": ["error", { argsIgnorePattern: "^_$" }] } },
  {
    files: ["src/script/js/**"],
    languageOptions: { globals: { DOMException: "readonly", queueMicrotask: "readonly" } },
  },
  { files: ["benches/**", "examples/**", "handlers/**", "tests/**"], languageOptions: { globals: globals.browser } },
  { files: ["benches/**", "packaging/**", "tests/**"], languageOptions: { globals: globals.node } },
];
