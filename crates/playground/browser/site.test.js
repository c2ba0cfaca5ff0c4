// The published site: each of its three parts leads to the others, and no link is dead.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import { settled, start } from "./support.js";

const { origin, open, stop } = await start("site");
after(stop);

test("the playground, the report and the dashboard link to each other", async (t) => {
  const page = await open(t);
  const titles = { Report: / · Yardstick$/, Dashboard: /^Yardstick dashboard$/, Playground: /^Yardstick playground$/ };
  for (const name of /** @type {const} */ (["Report", "Dashboard", "Playground", "Dashboard", "Report", "Playground"])) {
    await page.locator("#site").getByRole("link", { name }).click();
    await page.waitForLoadState();
    if (name === "Playground") await settled(page);
    assert.match(await page.title(), titles[name]);
    assert.equal(await page.textContent("#site [aria-current]"), name);
  }
});

test("every link, anchor and chart of the report is there", async (t) => {
  const page = await open(t);
  const addresses = new Set([`${origin}report/index.html`]);
  for (const address of addresses) {
    const { pathname, hash } = new URL(address);
    assert.ok((await page.request.get(address)).ok(), address);
    if (!/^\/report\/.*\.html$/.test(pathname)) continue;
    await page.goto(address);
    if (hash) assert.equal(await page.locator(":target").count(), 1, address);
    const found = await page.locator("main :is(a, img, source)").evaluateAll((all) =>
      all.map((it) => new URL(it.getAttribute("href") ?? it.getAttribute("src") ?? it.getAttribute("srcset") ?? "", location.href).href));
    for (const next of found) if (next.startsWith(origin)) addresses.add(next);
  }
  assert.ok([...addresses].some((address) => address.endsWith(".svg")));
});
