import { Marked, type Token, type Tokens } from "marked";
import { gfmHeadingId } from "marked-gfm-heading-id";
import { readFileSync, readdirSync } from "node:fs";
import path from "node:path";

/** The pages of docs/ in the order for reading. One that is not listed comes last. */
const CONTENTS = {
  "Start here": ["getting-started", "playground", "install"],
  "Solving problems": ["algebra", "solver-models", "functions", "whole-numbers", "ranges"],
  Portfolios: ["portfolio-guide", "portfolio-functions", "tables"],
  "Showing and sharing": ["task-pane", "sharing"],
  Background: ["method", "performance", "development"],
};

/** A page of docs/. */
export interface Guide {
  /** Its place under help/. */
  address: string;
  /** The heading that it is listed under. */
  part: string;
  title: string;
  html: string;
  /** Its headings below the title. */
  sections: { text: string; id: string }[];
}

export function readGuides(folder: string): Guide[] {
  const listed = Object.values(CONTENTS).flat();
  const others = readdirSync(folder)
    .filter((file) => file.endsWith(".md"))
    .map((file) => path.basename(file, ".md"))
    .filter((name) => !listed.includes(name));
  return Object.entries({ ...CONTENTS, More: others }).flatMap(([part, names]) =>
    names.map((name) => {
      const html = render(readFileSync(path.join(folder, `${name}.md`), "utf8"));
      const [title, ...sections] = [...html.matchAll(/<h\d id="([^"]*)">(.*?)<\/h\d>/g)].map(([, id, text]) => ({
        id,
        text: plainText(text),
      }));
      return { address: `guide/${name}.html`, part, title: title.text, html, sections };
    }),
  );
}

const ENTITIES: Record<string, string> = { "&amp;": "&", "&lt;": "<", "&gt;": ">", "&quot;": '"', "&#39;": "'" };
const plainText = (html: string): string =>
  html.replace(/<[^>]*>/g, "").replace(/&#?\w+;/g, (entity) => ENTITIES[entity] ?? entity);

function render(markdown: string): string {
  const marked = new Marked(gfmHeadingId(), {
    walkTokens(token: Token): void {
      if (token.type === "link") token.href = token.href.replace(/^([\w-]+)\.md/, "$1.html");
    },
    renderer: {
      // The README and the source are not on the site, so a link to them stays as its text.
      link({ href, tokens }: Tokens.Link): string | false {
        return href.startsWith("../") && this.parser.parseInline(tokens);
      },
    },
  });
  return marked.parse(markdown, { async: false });
}
