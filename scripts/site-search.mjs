// Types queries into a built site's own search in Chromium, and counts how often one of the first three
// results leads to the wanted place. It needs `chromium` and the npm package `playwright-core`.
//
//     node scripts/site-search.mjs mdbook|mkdocs|vitepress SITE_FOLDER BASE QUERIES.tsv
//
// Each line of the queries has a query, a part of the wanted page's address, and the wanted heading's name.

import { execSync } from "node:child_process";
import fs from "node:fs";
import http from "node:http";
import { createRequire } from "node:module";
import path from "node:path";

const { chromium } = createRequire(path.resolve("package.json"))("playwright-core");
const [generator, folder, base, queries] = process.argv.slice(2);

// What opens the search, where the query is typed, and the links of the results.
const [opener, input, results] = {
  mdbook: ["#mdbook-search-toggle", "#mdbook-searchbar", "#mdbook-searchresults a"],
  mkdocs: ["[data-bs-target='#mkdocs_search_modal']", "#mkdocs-search-query", "#mkdocs-search-results h3 a"],
  vitepress: [".DocSearch-Button", "#localsearch-input", "#localsearch-list a.result"],
}[generator];

const types = { ".js": "text/javascript", ".css": "text/css", ".html": "text/html" };
const server = http.createServer((request, response) => {
  const wanted = decodeURIComponent(new URL(request.url, "http://localhost").pathname);
  const file = path.join(folder, wanted.slice(base.length), wanted.endsWith("/") ? "index.html" : "");
  const exists = wanted.startsWith(base) && fs.existsSync(file) && fs.statSync(file).isFile();
  response.writeHead(exists ? 200 : 404, { "content-type": types[path.extname(file)] ?? "text/plain" });
  response.end(exists ? fs.readFileSync(file) : "");
});
await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
const address = `http://127.0.0.1:${server.address().port}`;

const browser = await chromium.launch({ executablePath: execSync("command -v chromium").toString().trim() });
const context = await browser.newContext({ viewport: { width: 1400, height: 900 } });
await context.route((url) => url.origin !== address, (route) => route.abort());
const page = await context.newPage();
await page.goto(address + base);
await page.click(opener);
await page.waitForTimeout(4000);

// A result lands on the item if its fragment is that of a heading with the item's name.
function landsOn(link, wantedPage, name) {
  const { pathname, hash } = new URL(link);
  const fragment = decodeURIComponent(hash).slice(1).toLowerCase();
  return pathname.includes(wantedPage) && fragment.includes(name.toLowerCase());
}

const lines = fs.readFileSync(queries, "utf8").trim().split("\n");
let found = 0;
for (const [query, wantedPage, name] of lines.map((line) => line.split("\t"))) {
  await page.fill(input, query);
  await page.press(input, "End");
  await page.waitForTimeout(400);
  const links = await page.$$eval(results, (all) => all.slice(0, 3).map((link) => link.href));
  if (links.some((link) => landsOn(link, wantedPage, name))) found += 1;
  else console.log(`missed ${query}: ${links.map((link) => link.split(base).pop()).join(" ")}`);
}
console.log(`${found} of ${lines.length}`);
await browser.close();
server.close();
