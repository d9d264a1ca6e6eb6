import { type FileEntry, Uint8ArrayReader, ZipReader } from "@zip.js/zip.js/index-native.js";
import { WorkbookError } from "../../workbook/workbook";
import { type FileLimits, checkFileSize, damaged, megabytes, tooLarge } from "./limits";
import { folderOf, linksPath } from "./markup";
import { type Records, type XmlElement, XmlReader } from "./xml-reader";

/** A reference from one part to another. */
export interface Link {
  id: string;
  /** The last word of the relationship's type, such as "worksheet". */
  kind: string;
  path: string;
}

const ENCRYPTED = "The file is encrypted. Open it in Excel, remove its password or protection label, and save a copy.";
const SAVE_AS_XLSX = "Open it in a spreadsheet program and save it as .xlsx.";
export const notXlsx = (what: string): WorkbookError => new WorkbookError(`The file is ${what}. ${SAVE_AS_XLSX}`);

/** A sheet of one repeated value packs about 15 to 1; deflate's own limit is about 1,000 to 1. */
const BOMB = { ratio: 200, bytes: 10_000_000 };

const LARGEST_BLANK_PART = 4096;

/** The parts of an .xlsx file. None is unpacked until it is asked for, and then only up to the size it declares. */
export class PackageReader {
  private unpackedBytes = 0;

  private constructor(
    private readonly entries: Map<string, FileEntry>,
    private readonly limits: FileLimits,
  ) {}

  static async open(bytes: Uint8Array, limits: FileLimits): Promise<PackageReader> {
    checkFileSize(bytes.length, limits);
    checkIsZip(bytes);
    const zip = new ZipReader(new Uint8ArrayReader(bytes), { useWebWorkers: false, checkCrc32: true });
    const entries = new Map<string, FileEntry>();
    try {
      for await (const entry of zip.getEntriesGenerator({ filenameValidation: "tolerant" })) {
        if (entry.encrypted) throw new WorkbookError(ENCRYPTED);
        if (entries.size > 100 * limits.sheets) throw tooLarge("it has more parts than any workbook needs");
        if (!entry.directory) entries.set(normalPath(entry.filename), entry);
      }
    } catch (error) {
      throw error instanceof WorkbookError
        ? error
        : damaged("its list of contents is missing, as when a download is cut off");
    }
    return new PackageReader(entries, limits);
  }

  has(path: string): boolean {
    return this.entries.has(normalPath(path));
  }

  /** Whether a part is there, and is a root element with nothing in it. */
  async isBlank(path: string): Promise<boolean> {
    const size = this.entries.get(normalPath(path))?.uncompressedSize ?? Infinity;
    return size < LARGEST_BLANK_PART && (await this.read(path)).children.length === 0;
  }

  /** Refuses the parts, before any is unpacked, if they would pass the limit. */
  checkRoomFor(paths: string[]): number {
    let total = this.unpackedBytes;
    for (const path of paths) {
      const { uncompressedSize = 0, compressedSize = 0 } = this.entries.get(normalPath(path)) ?? {};
      total += uncompressedSize;
      if (uncompressedSize > Math.max(BOMB.bytes, BOMB.ratio * compressedSize) && Number.isFinite(this.limits.bytes))
        throw tooLarge(`${path} would unpack to ${megabytes(uncompressedSize)}, far more than cells of its size do`);
    }
    if (total <= this.limits.unpackedBytes) return total;
    throw tooLarge(`it unpacks to ${megabytes(total)}, and the limit is ${megabytes(this.limits.unpackedBytes)}`);
  }

  async read(path: string, records?: Records): Promise<XmlElement> {
    const entry = this.entries.get(normalPath(path));
    if (!entry) throw damaged(`its part ${path} is missing`);
    this.unpackedBytes = this.checkRoomFor([path]);
    const xml = new XmlReader(records);
    try {
      await entry.getData(new WritableStream<Uint8Array>({ write: (bytes) => xml.write(bytes) }));
      return xml.end();
    } catch (error) {
      throw error instanceof WorkbookError ? error : damaged(`its part ${path} cannot be read`);
    }
  }

  /** What a part refers to; "" is the package itself. */
  async links(path: string): Promise<Link[]> {
    if (!this.has(linksPath(path))) return [];
    return (await this.read(linksPath(path))).children.map(({ attributes: { Id = "", Type = "", Target = "" } }) => ({
      id: Id,
      kind: Type.slice(Type.lastIndexOf("/") + 1),
      path: /^[/\\]/.test(Target) ? Target.slice(1) : folderOf(path) + Target,
    }));
  }
}

/** Part names match in any letter case, with either slash, escaped or not. */
function normalPath(path: string): string {
  return new URL(path.replace(/^[/\\]+/, "").replaceAll(":", "%3A"), "file:///").pathname.toLowerCase();
}

function checkIsZip(bytes: Uint8Array): void {
  const startsWith = (...signature: number[]): boolean => signature.every((byte, index) => bytes[index] === byte);
  if (bytes.length === 0) throw new WorkbookError("The file is empty.");
  if (startsWith(0x50, 0x4b)) return;
  if (!startsWith(0xd0, 0xcf, 0x11, 0xe0)) throw notXlsx("not an .xlsx workbook");
  // Both an encrypted workbook and an old one are compound files. The former has a stream of this name.
  if (new TextDecoder("utf-16le").decode(bytes).includes("EncryptedPackage")) throw new WorkbookError(ENCRYPTED);
  throw notXlsx("an Excel 97–2003 workbook (.xls), or another old Office file");
}
