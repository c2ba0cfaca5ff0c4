// Photographs the top of a dashboard, down to the end of the trend. `just screenshot` runs this.

import { pathToFileURL } from "node:url";
import { launch } from "./support.js";

const [dashboard, picture] = process.argv.slice(2);
const width = 1200;

const browser = await launch();
const page = await browser.newPage({ viewport: { width, height: 1200 } });
await page.goto(pathToFileURL(dashboard).href);
await page.locator(".plot").first().focus();
const charts = await page.locator("#charts").boundingBox();
if (!charts) throw new Error("the dashboard has no trend");
await page.screenshot({ path: picture, fullPage: true, clip: { x: 0, y: 0, width, height: charts.y + charts.height + 10 } });
await browser.close();
