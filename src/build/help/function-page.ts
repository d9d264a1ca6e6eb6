import type { FunctionName } from "../../cells";
import type { Cell } from "../../cells/grid";
import type { FunctionMetadata } from "../../functions/metadata";
import { EXAMPLES, workOut } from "./examples";
import type { Guide } from "./guides";
import { escapeHtml, helpPage, link, list, table } from "./layout";

const DIGITS = 4;
/** Letters; no label or number is as long. */
const SENTENCE = 30;

/** A function's page: its JSDoc, its example, and the sections of the guides that are about it. */
export function functionPage({ id, description, parameters }: FunctionMetadata, guides: Guide[]): string {
  const signature = parameters.map(({ name, optional }) => (optional ? `[${name}]` : name)).join(", ");
  const rows = parameters.map(({ name, description }) => [`<code>${name}</code>`, escapeHtml(description)]);
  const mention = new RegExp(`\\b${id}\\b`);
  const references = guides.flatMap(({ address, title, sections }) => {
    const section = sections.find(({ text }) => mention.test(text));
    return section ? link(`${address}#${section.id}`, `${title}: ${section.text}`) : [];
  });
  return helpPage(
    id,
    `<h1>HDQP.${id}</h1>
<p>${escapeHtml(description)}</p>
<pre class="formula"><code>=HDQP.${id}(${signature})</code></pre>
${exampleSection(id as FunctionName)}
<h2>Arguments</h2>
${table(["Argument", "What it takes"], rows)}
<p>An argument in brackets may be left out. If the cell shows an error, select it and open the warning sign beside it: the
message names the cause.</p>
<h2>More</h2>
${list([...references, link(guides[0].address, guides[0].title), link("index.html", "All functions and guides")])}`,
  );
}

function exampleSection(name: FunctionName): string {
  const example = EXAMPLES[name];
  const { formula, result } = workOut(name, example);
  const rows = result.map(resultRow);
  return `<h2>Example</h2>
<p>${escapeHtml(example.about)} Paste this into an empty cell:</p>
<pre class="formula example"><code>${escapeHtml(formula)}</code></pre>
<table class="result"><caption>The result, rounded</caption><tbody>${rows.join("\n")}</tbody></table>`;
}

/** A sentence runs on over the empty cells after it, as it does in a sheet. */
function resultRow(row: Cell[]): string {
  const last = row.map((cell) => cell !== "").lastIndexOf(true);
  if (String(row[last]).length < SENTENCE) return `<tr>${row.map(resultCell).join("")}</tr>`;
  const sentence = `<td class="sentence" colspan="${row.length - last}">${escapeHtml(String(row[last]))}</td>`;
  return `<tr>${row.slice(0, last).map(resultCell).join("")}${sentence}</tr>`;
}

function resultCell(cell: Cell): string {
  if (typeof cell !== "number") return `<td>${escapeHtml(String(cell))}</td>`;
  // The whole part of an amount of money is kept.
  const rounded = Math.abs(cell) >= 10 ** DIGITS ? Math.round(cell) : Number(cell.toPrecision(DIGITS));
  return `<td class="number">${String(rounded).toUpperCase()}</td>`;
}
