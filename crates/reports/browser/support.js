// Dashboards of invented records, and a browser to open them in.

import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

const here = (/** @type {string} */ path) => fileURLToPath(new URL(path, import.meta.url));
const PROGRAM = join(process.env.CARGO_TARGET_DIR ?? here("../../../target"), "debug/yardstick-reports");
const SAMPLE = readFileSync(here("../tests/fixtures/format-1.json"), "utf8");

/** @typedef {{origin: any, results: any[], disagreements: any[]}} Counts */

/** The short hash of the commit with this number. @param {number} number */
export const id = (number) => `c${String(number).padStart(6, "0")}`;

/**
 * The sample's counts as those of the commit with this number.
 * @param {number} number
 * @returns {Counts}
 */
export function countsAt(number) {
  const { counts } = JSON.parse(SAMPLE);
  const date = new Date(Date.UTC(2026, 1, 1, number)).toISOString();
  counts.origin.commit = { id: id(number).padEnd(40, "0"), date, subject: `Commit number ${number}` };
  return counts;
}

/**
 * Runs the real program in a scratch repository, and returns the address of its dashboard.
 * @param {import("node:test").TestContext} test
 * @param {Counts[]} history The first is the record, and CI has kept the others.
 * @param {Record<string, string>} strays More files among those kept.
 */
export function dashboardOf(test, [accepted, ...kept], strays = {}) {
  const root = mkdtempSync(join(tmpdir(), "yardstick-dashboard-"));
  test.after(() => rmSync(root, { recursive: true }));
  for (const folder of ["reports", "kept"]) mkdirSync(join(root, folder));
  writeFileSync(join(root, "reports/record.json"), JSON.stringify({ ...JSON.parse(SAMPLE), counts: accepted }));
  kept.forEach((counts, index) => writeFileSync(join(root, `kept/${index}.json`), JSON.stringify({ format: 1, counts })));
  for (const [name, text] of Object.entries(strays)) writeFileSync(join(root, "kept", name), text);
  execFileSync("git", ["init", "--quiet"], { cwd: root });
  execFileSync(PROGRAM, ["dashboard", "kept"], { cwd: root, stdio: "pipe" });
  return pathToFileURL(join(root, "target/dashboard/index.html")).href;
}

export function launch() {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const candidates = ["chromium", "chromium-browser", "google-chrome"].flatMap((name) => folders.map((it) => join(it, name)));
  const executablePath = process.env.CHROMIUM ?? candidates.find((path) => existsSync(path));
  if (!executablePath) throw new Error("no Chromium on PATH; install it, or set CHROMIUM to its path");
  return chromium.launch({ executablePath });
}

/**
 * The contrast of two CSS `rgb()` colours, as WCAG defines it.
 * @param {string[]} colours
 */
export function contrast(colours) {
  const luminances = colours.map((colour) => {
    const channels = (colour.match(/[\d.]+/g) ?? []).map((channel) => Number(channel) / 255);
    const [red, green, blue] = channels.map((it) => (it <= 0.04045 ? it / 12.92 : ((it + 0.055) / 1.055) ** 2.4));
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
  });
  return (Math.max(...luminances) + 0.05) / (Math.min(...luminances) + 0.05);
}
