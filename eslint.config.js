import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["target", "dist", "fuzz", "test-results"] },
  js.configs.recommended,
  {
    files: ["static/**"],
    languageOptions: { globals: { ...globals.browser, ...globals.serviceworker } },
  },
  { ignores: ["static/**"], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
];
