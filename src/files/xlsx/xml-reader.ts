import { SaxesParser } from "saxes";
import { tooLarge } from "./limits";

/** An element. Its name and its attributes' are without their namespace prefixes, which differ by writer. */
export class XmlElement {
  readonly children: XmlElement[] = [];
  text = "";

  constructor(
    readonly name: string,
    readonly attributes: Record<string, string | undefined> = {},
  ) {}

  /** The first element down a path of names. */
  child(...path: string[]): XmlElement | undefined {
    const found = this.children.find((child) => child.name === path[0]);
    return path.length > 1 ? found?.child(...path.slice(1)) : found;
  }

  /** The children of the element down a path of names. */
  list(...path: string[]): XmlElement[] {
    return this.child(...path)?.children ?? [];
  }

  /** Whether an element of this name lies anywhere below. */
  contains(name: string): boolean {
    return this.children.some((child) => child.name === name || child.contains(name));
  }

  flag(attribute: string, otherwise = false): boolean {
    const value = this.attributes[attribute];
    return value === undefined ? otherwise : value === "1" || value === "true";
  }

  number(attribute: string): number | undefined {
    const value = Number(this.attributes[attribute] || undefined);
    return Number.isFinite(value) ? value : undefined;
  }
}

/** Takes each element of one name as it ends, so that a large part is never held whole. */
export interface Records {
  name: string;
  take(element: XmlElement): void;
}

const MOST_ELEMENTS_HELD = 500_000;
const DEEPEST_NESTING = 100;

const localName = (name: string): string => name.slice(name.indexOf(":") + 1);

/** Builds a tree from XML that arrives in pieces. Throws at the first flaw. */
export class XmlReader {
  private readonly parser = new SaxesParser();
  private readonly open = [new XmlElement("")];
  private decoder?: TextDecoder;

  constructor(records?: Records) {
    let held = 0;
    let heldBeforeRecord = 0;
    const addText = (text: string): void => void (this.open[this.open.length - 1].text += text);
    this.parser.on("text", addText);
    this.parser.on("cdata", addText);
    this.parser.on("opentag", ({ name, attributes }) => {
      const element = new XmlElement(localName(name));
      for (const key in attributes) element.attributes[localName(key)] = attributes[key];
      if (element.name === records?.name) heldBeforeRecord = held;
      if (++held > MOST_ELEMENTS_HELD || this.open.push(element) > DEEPEST_NESTING)
        throw tooLarge("a part of it holds more markup than any workbook needs");
    });
    this.parser.on("closetag", () => {
      const element = this.open.pop()!;
      if (element.name !== records?.name) this.open[this.open.length - 1].children.push(element);
      else {
        held = heldBeforeRecord;
        records.take(element);
      }
    });
  }

  write(bytes: Uint8Array): void {
    this.decoder ??= new TextDecoder(encodingOf(bytes), { fatal: true });
    this.parser.write(this.decoder.decode(bytes, { stream: true }));
  }

  /** The root element. */
  end(): XmlElement {
    this.parser.close();
    return this.open[0].children[0];
  }
}

/** The format allows UTF-8 and UTF-16 only. */
function encodingOf([first, second]: Uint8Array): string {
  if (first === 0xff || second === 0) return "utf-16le";
  return first === 0xfe || first === 0 ? "utf-16be" : "utf-8";
}
