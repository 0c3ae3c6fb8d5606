import { defineConfig } from "@playwright/test";
import { chromium } from "./tests/browser/programs.js";

export default defineConfig({
  testDir: "tests/browser",
  reporter: "list",
  workers: 2,
  timeout: 120_000,
  expect: { timeout: 20_000 },
  forbidOnly: true,
  use: {
    viewport: { width: 1280, height: 800 },
    launchOptions: {
      executablePath: chromium,
      args: ["--disable-background-networking", "--disable-component-update"],
    },
  },
});
