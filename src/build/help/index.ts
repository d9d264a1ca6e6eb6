import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { listFiles } from "../../cli/deploy";
import { functionMetadata } from "../../functions/metadata";
import { functionPage } from "./function-page";
import { readGuides, type Guide } from "./guides";
import { escapeHtml, helpPage, link, list, table } from "./layout";

/** The help site by path: a page a function, from its JSDoc, and a page for each of docs/. */
export function helpFiles(docsFolder: string): Record<string, string | Buffer> {
  const guides = readGuides(docsFolder);
  const imageFolder = path.join(docsFolder, "images");
  const images = existsSync(imageFolder) ? listFiles(imageFolder) : [];
  return Object.fromEntries([
    ["help/help.css", readFileSync(path.join(__dirname, "help.css"))],
    ["help/index.html", indexPage(guides)],
    ...functionMetadata.map((each) => [each.helpUrl, functionPage(each, guides)]),
    ...guides.map((guide, k) => [`help/${guide.address}`, guidePage(guide, guides[k + 1])]),
    ...images.map((file) => [`help/guide/images/${file}`, readFileSync(path.join(imageFolder, file))]),
  ]);
}

/** Each guide leads on to the next. */
function guidePage({ title, html }: Guide, next: Guide | undefined): string {
  const onward = next ? `<p class="next">Next: ${link(path.posix.basename(next.address), next.title)}</p>` : "";
  return helpPage(title, html + onward, "../");
}

function indexPage(guides: Guide[]): string {
  const rows = functionMetadata.map(({ id, helpUrl, description }) => [
    link(path.posix.basename(helpUrl), `HDQP.${id}`),
    escapeHtml(description),
  ]);
  const parts = [...new Set(guides.map(({ part }) => part))].map((part) => {
    const links = guides.filter((guide) => guide.part === part).map(({ address, title }) => link(address, title));
    return `<h2>${part}</h2>\n${list(links)}`;
  });
  return helpPage(
    "Help",
    `<h1>HDQP help</h1>
<p>HDQP makes quadratic programming a worksheet formula, solved on your own computer. Try it in the
${link("../index.html", "playground")}, or add this site's <a href="../manifest.xml" download>manifest</a> to Excel.</p>
${parts.join("\n")}
<h2>Functions</h2>
${table(["Function", "What it does"], rows)}
<p>${link("../third-party-notices.txt", "Licences of the packages that HDQP includes")}</p>`,
  );
}
