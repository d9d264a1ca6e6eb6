export const MAIN_NAMESPACE = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
export const RELATIONSHIPS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

export type Attributes = Record<string, string | number | false | undefined>;

/** One file of the package. */
export interface Part {
  path: string;
  contentType: string;
  /** The part that refers to it ("" for the package itself), and as what. */
  owner: string;
  relationship: string;
  xml: string;
}

const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };
// eslint-disable-next-line no-control-regex -- These are the characters that XML cannot hold.
const UNWRITABLE = /[\u0000-\u0008\u000b-\u001f\ufffe\uffff\p{Surrogate}]|_(?=x[0-9a-fA-F]{4})/gu;

/** Office writes a character that XML cannot hold as _xHHHH_, so text that looks like that is escaped too. */
export function escapeText(text: string): string {
  return text
    .replace(UNWRITABLE, (unit) => `_x${unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}_`)
    .replace(/[&<>"]/g, (sign) => ENTITIES[sign]);
}

export function unescapeText(text: string): string {
  if (!text.includes("_x")) return text;
  return text.replace(/_x([0-9a-fA-F]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}

/** An XML element. Attributes that are false or undefined are left out; `content` is markup. */
export function tag(name: string, attributes: Attributes = {}, content: string | string[] = ""): string {
  let start = `<${name}`;
  for (const key in attributes) {
    const value = attributes[key];
    if (value === undefined || value === false) continue;
    start += ` ${key}="${typeof value === "number" ? value : escapeText(value)}"`;
  }
  const inner = typeof content === "string" ? content : content.join("");
  return inner ? `${start}>${inner}</${name}>` : `${start}/>`;
}

/** A list that the format wants counted, and left out when it is empty. */
export function countedTag(name: string, items: string[]): string {
  return items.length > 0 ? tag(name, { count: items.length }, items) : "";
}

/** Gives each distinct item its position in a list. */
export class Pool {
  private readonly positions = new Map<string, number>();

  constructor(...first: string[]) {
    for (const item of first) this.add(item);
  }

  add(item: string): number {
    if (!this.positions.has(item)) this.positions.set(item, this.positions.size);
    return this.positions.get(item)!;
  }

  get items(): string[] {
    return [...this.positions.keys()];
  }
}

/** "xl/" for "xl/workbook.xml". */
export function folderOf(path: string): string {
  return path.slice(0, path.lastIndexOf("/") + 1);
}

/** The file that lists what a part refers to. */
export function linksPath(path: string): string {
  const folder = folderOf(path);
  return `${folder}_rels/${path.slice(folder.length)}.rels`;
}
