// A server for the built playground, and ways to use the page as a visitor does.

import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { launch } from "../../reports/browser/support.js";

export { contrast } from "../../reports/browser/support.js";

/** @typedef {import("playwright-core").Page} Page */

export const TARGET = fileURLToPath(new URL("../../../target", import.meta.url));
const COMMAND = process.env.YARDSTICK ?? join(process.env.CARGO_TARGET_DIR ?? TARGET, "debug/yardstick");

export const PHONE = { viewport: { width: 360, height: 740 }, isMobile: true, hasTouch: true };

/** What the `yardstick` command prints. @param {string[]} words @param {string} [input] */
export function yardstick(words, input) {
  const { stdout, error } = spawnSync(COMMAND, words, { encoding: "utf8", input });
  if (error) throw error;
  return stdout.trimEnd();
}

/** Serves a folder of target/ as `just serve` does, on a free port, and starts a browser. @param {string} folder */
export async function start(folder) {
  const words = ["-u", "-m", "http.server", "--bind", "127.0.0.1", "--directory", join(TARGET, folder), "0"];
  const server = spawn("python3", words, { stdio: ["ignore", "pipe", "ignore"] });
  process.on("exit", () => server.kill());
  const [greeting] = await once(server.stdout, "data");
  const origin = `http://127.0.0.1:${/port (\d+)/.exec(String(greeting))?.[1]}/`;
  const browser = await launch();
  const stop = () => browser.close().finally(() => server.kill());

  /** @type {string[]} */
  const mishaps = [];
  /** @type {Page | undefined} */
  let usual;

  /** @param {import("playwright-core").BrowserContextOptions} options */
  async function newPage(options) {
    const page = await browser.newPage({ viewport: { width: 1280, height: 1000 }, ...options });
    page.on("pageerror", (error) => mishaps.push(error.message));
    page.on("console", (message) => mishaps.push(message.text()));
    page.on("dialog", (dialog) => dialog.dismiss().then(() => mishaps.push("a dialog")));
    page.on("request", (request) => request.url().startsWith(origin) || mishaps.push(request.url()));
    return page;
  }

  /**
   * A blank page, which fails the test if it has an error, shows a dialog or asks another server for anything.
   * @param {import("node:test").TestContext} t
   * @param {import("playwright-core").BrowserContextOptions} [options] Without any, tests share a page, which is much quicker.
   */
  async function watchedPage(t, options) {
    const page = options ? await newPage(options) : (usual ??= await newPage({}));
    t.after(async () => {
      if (page !== usual) await page.close();
      assert.deepEqual(mishaps.splice(0), []);
    });
    return page;
  }

  /**
   * Such a page, with the playground as it opens.
   * @param {import("node:test").TestContext} t
   * @param {import("playwright-core").BrowserContextOptions} [options]
   */
  async function open(t, options, address = origin) {
    const page = await watchedPage(t, options);
    await page.mouse.move(0, 0);
    await (page.url().split("#")[0] === address ? follow(page, "") : page.goto(address));
    await settled(page);
    return page;
  }

  return { origin, browser, watchedPage, open, stop };
}

/** Waits until the page shows the answers to all that was done. @param {Page} page */
export const settled = (page) => page.waitForFunction(() => document.querySelector("main")?.ariaBusy === "false");

/** Follows a link to the page from within it. @param {Page} page @param {Record<string, string> | string} fields */
export async function follow(page, fields) {
  const fragment = typeof fields === "string" ? fields : String(new URLSearchParams(fields));
  await page.evaluate((fragment) => {
    history.replaceState(null, "", "#-");
    location.hash = fragment;
    return new Promise((resolve) => addEventListener("hashchange", () => resolve(null), { once: true }));
  }, fragment);
  await settled(page);
}

/** @param {Page} page @param {string} selector @param {string} text */
export async function fill(page, selector, text) {
  await page.fill(selector, text);
  await settled(page);
}

/** The text of each match. @param {Page} page @param {string} selector */
export const texts = (page, selector) => page.locator(selector).allTextContents();
