import { createHash, randomUUID } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { gzipSync } from "node:zlib";
import { ADDRESSED_FILES, readdress } from "./addresses";
import { pointAtStore } from "./store";
import { UsageError } from "./usage-error";

/** Lists what deployments have written, so that a later one can tell those files from the user's. */
export const RECORD_FILE = "hdqp-deployment.json";
const RECORD_FORMAT = 1;
const CONFLICTS_SHOWN = 8;

/** Checksums by path, with forward slashes. */
type Checksums = Record<string, string>;

export interface Deployment {
  /** The built site. */
  from: string;
  to: string;
  url: URL;
  /** How the site's users have the add-in, as --store gives it. */
  store?: string;
}

/**
 * Writes the site for an address. It deletes nothing, since cached pages may still ask for older scripts, and writes
 * nothing at all if that would replace a file that is not its own.
 */
export function deploy({ from, to, url, store = "central" }: Deployment): void {
  checkDestination(from, to);
  const files = readSite(from, url, store);
  const written = readRecord(to);

  const conflicts = [...files].flatMap(
    ([file, content]) => obstacle(to, file, [checksum(content), written[file]]) ?? [],
  );
  if (conflicts.length > 0) throw conflictError(to, [...new Set(conflicts)]);

  for (const [file, content] of files) {
    writeWhole(path.join(to, file), content);
    written[file] = checksum(content);
  }
  writeWhole(path.join(to, RECORD_FILE), JSON.stringify({ format: RECORD_FORMAT, files: written }, null, 2) + "\n");
}

function checkDestination(from: string, to: string): void {
  if (!to.trim()) throw new UsageError("--out must name a folder.");
  if (fs.existsSync(to) && !fs.statSync(to).isDirectory())
    throw new UsageError(`--out must name a folder, and ${to} is a file.`);
  if ((path.resolve(to) + path.sep).startsWith(path.resolve(from) + path.sep))
    throw new UsageError(`--out must be outside ${from}, which holds the build that is copied.`);
}

/** The files in the order to write them: a folder that is being served never names a file before it is there. */
function readSite(from: string, url: URL, store: string): Map<string, Buffer> {
  const rank = (file: string): number =>
    ADDRESSED_FILES.includes(file) ? 3 : file.endsWith(".html") ? 2 : file.includes("/") ? 0 : 1;
  const forStore = pointAtStore(store);
  const read = (file: string): Buffer => {
    const content = fs.readFileSync(path.join(from, file));
    return ADDRESSED_FILES.includes(file) ? Buffer.from(readdress(content.toString(), url)) : forStore(file, content);
  };
  const files = listFiles(from).sort((a, b) => rank(a) - rank(b));
  return new Map(files.flatMap((file) => withGzippedCopy(file, read(file))));
}

/** Hosts that do not compress as they serve can send such a copy in a script's place. */
function withGzippedCopy(file: string, content: Buffer): [string, Buffer][] {
  const copies: [string, Buffer][] = /\.(js|css)$/.test(file) ? [[`${file}.gz`, gzipSync(content)]] : [];
  return [...copies, [file, content]];
}

/** Every file under a folder, as a relative path with forward slashes. */
export function listFiles(folder: string): string[] {
  return fs
    .readdirSync(folder, { withFileTypes: true })
    .flatMap((entry) =>
      entry.isDirectory()
        ? listFiles(path.join(folder, entry.name)).map((file) => `${entry.name}/${file}`)
        : entry.name,
    );
}

function readRecord(folder: string): Checksums {
  const file = path.join(folder, RECORD_FILE);
  if (!fs.lstatSync(file, { throwIfNoEntry: false })) return {};
  try {
    const { format, files } = JSON.parse(fs.readFileSync(file, "utf8")) as { format: unknown; files?: Checksums };
    if (format === RECORD_FORMAT && typeof files === "object") return { ...files };
  } catch {
    // Unreadable, so not ours.
  }
  throw conflictError(folder, [RECORD_FILE]);
}

/** What stands in a file's way: a link or a file where a folder must go, or other content than those allowed. */
function obstacle(folder: string, file: string, allowed: (string | undefined)[]): string | null {
  const names = file.split("/");
  for (let depth = 1; depth <= names.length; depth++) {
    const part = names.slice(0, depth).join("/");
    const found = fs.lstatSync(path.join(folder, part), { throwIfNoEntry: false });
    if (!found) return null;
    if (!(part === file ? found.isFile() : found.isDirectory())) return part;
  }
  return allowed.includes(checksum(fs.readFileSync(path.join(folder, file)))) ? null : file;
}

function conflictError(folder: string, files: string[]): UsageError {
  const shown = files.slice(0, CONFLICTS_SHOWN);
  if (files.length > shown.length) shown.push(`and ${files.length - shown.length} more`);
  return new UsageError(
    `Nothing was written, because these in ${folder} would be replaced, and hdqp did not write them or they have ` +
      `been edited since:\n  ${shown.join("\n  ")}\nMove them away, or choose another --out.`,
  );
}

/** Blind to line endings, which Git may change in a folder that it publishes. */
function checksum(content: Buffer): string {
  return createHash("sha256").update(content.toString("latin1").replaceAll("\r\n", "\n"), "latin1").digest("hex");
}

/** A reader sees the old file or the new one, never half of one. */
function writeWhole(file: string, content: Buffer | string): void {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  const draft = `${file}.${randomUUID()}`;
  try {
    fs.writeFileSync(draft, content);
    fs.renameSync(draft, file);
  } finally {
    fs.rmSync(draft, { force: true });
  }
}
