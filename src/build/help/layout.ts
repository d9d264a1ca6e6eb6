import { withPolicy } from "../security-policy";

export const escapeHtml = (text: string): string =>
  text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);

export const link = (address: string, text: string): string => `<a href="${address}">${escapeHtml(text)}</a>`;
export const list = (items: string[]): string => `<ul>${items.map((item) => `<li>${item}</li>`).join("\n")}</ul>`;

/** A whole help page. `title` is text and `body` is HTML; `toHelp` leads from the page's folder to help/. */
export function helpPage(title: string, body: string, toHelp = ""): string {
  const html = `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8" />
    <meta name="viewport" content="width=device-width, initial-scale=1" />
    <title>${escapeHtml(title)} · HDQP</title>
    <link rel="icon" href="${toHelp}../assets/icon-32.png" />
    <link rel="stylesheet" href="${toHelp}help.css" />
  </head>
  <body>
    <header>
      <nav aria-label="Site">
        <a class="home" href="${toHelp}index.html"><img src="${toHelp}../assets/icon-64.png" alt="" />HDQP help</a>
        <a href="${toHelp}../index.html">Playground</a>
      </nav>
    </header>
    <main>
${body.replace(/<(pre|table)\b/g, '<$1 tabindex="0"')}
    </main>
  </body>
</html>
`;
  return withPolicy(html, "help");
}

/** The cells are HTML. */
export function table(headings: string[], rows: string[][]): string {
  const line = (cells: string[], tag: string): string =>
    `<tr>${cells.map((cell) => `<${tag}>${cell}</${tag}>`).join("")}</tr>\n`;
  return `<table><thead>${line(headings, "th")}</thead><tbody>${rows.map((row) => line(row, "td")).join("")}</tbody></table>`;
}
