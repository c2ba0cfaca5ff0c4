// Photographs the page as it opens. `just screenshot-playground` runs this.

import { settled, start } from "./support.js";

const [picture] = process.argv.slice(2);
const { origin, browser, stop } = await start("playground");
const page = await browser.newPage({ viewport: { width: 1280, height: 800 }, deviceScaleFactor: 1.5 });
await page.goto(origin);
await settled(page);
await page.locator("footer").evaluate((footer) => footer.remove());
await page.screenshot({ path: picture, fullPage: true });
await stop();
