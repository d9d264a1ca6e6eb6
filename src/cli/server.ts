import { createHash } from "node:crypto";
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import http from "node:http";
import https from "node:https";
import type { AddressInfo } from "node:net";
import path from "node:path";
import { promisify } from "node:util";
import { gzip } from "node:zlib";
import { LRUCache } from "lru-cache";
import { ADDRESSED_FILES, readdress } from "./addresses";
import { UsageError } from "./usage-error";

export interface ServerOptions {
  folder: string;
  /** 0 lets the system choose. */
  port: number;
  tls?: https.ServerOptions;
}

export interface SiteServer {
  url: URL;
  close(): Promise<void>;
}

const CONTENT_TYPES: Record<string, string> = {
  ".css": "text/css; charset=utf-8",
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".json": "application/json; charset=utf-8",
  ".png": "image/png",
  ".svg": "image/svg+xml",
  ".txt": "text/plain; charset=utf-8",
  ".xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
  ".xml": "application/xml; charset=utf-8",
};

/** Pictures and workbooks are compressed already. */
const TEXT_TYPE = /^text\/|\/json|[+/]xml\b/;
const ACCEPTS_GZIP = /(?:^|,)\s*gzip\s*(?:$|,|;\s*q=(?:1|0\.\d*[1-9]))/i;

/** By checksum, since a build may replace a file while it is served. */
const gzipped = new LRUCache<string, Buffer, { content: Buffer | string }>({
  max: 200,
  fetchMethod: (_checksum, _stale, { context }) => promisify(gzip)(context.content),
  ignoreFetchAbort: true,
});

const PORT_PROBLEMS: Record<string, string> = { EADDRINUSE: "is already in use", EACCES: "is not open to this user" };

/** Serves a built site to this computer only, with its manifest and help links pointed at this server. */
export async function serveSite({ folder, port, tls }: ServerOptions): Promise<SiteServer> {
  const url = new URL(`${tls ? "https" : "http"}://localhost/`);
  const handle: http.RequestListener = (request, response) => void respond(folder, url, request, response);
  const servers = [0, 1].map(() => (tls ? https.createServer(tls, handle) : http.createServer(handle)));
  const close = async (): Promise<void> => void (await Promise.all(servers.map(stop)));
  try {
    // "localhost" stands for two addresses, and another program on either would answer in our place.
    const [ipv4, ipv6] = servers;
    await once(ipv4.listen(port, "127.0.0.1"), "listening");
    const chosen = (ipv4.address() as AddressInfo).port;
    url.port = String(chosen);
    await once(ipv6.listen(chosen, "::1"), "listening").catch((error: NodeJS.ErrnoException) => {
      if (error.code === "EADDRINUSE") throw error;
    });
    return { url, close };
  } catch (error) {
    await close();
    const problem = PORT_PROBLEMS[(error as NodeJS.ErrnoException).code ?? ""];
    throw problem ? new UsageError(`Port ${port} ${problem}. Set PORT to another, or to 0 for any free one.`) : error;
  }
}

function stop(server: http.Server): Promise<void> {
  return new Promise((resolve) => {
    server.close(() => resolve());
    server.closeAllConnections();
  });
}

async function respond(
  folder: string,
  site: URL,
  request: http.IncomingMessage,
  response: http.ServerResponse,
): Promise<void> {
  const refuse = (status: number, headers?: http.OutgoingHttpHeaders): void =>
    void response.writeHead(status, { "Content-Type": "text/plain", ...headers }).end(http.STATUS_CODES[status]);

  if (request.method !== "GET" && request.method !== "HEAD") return refuse(405, { Allow: "GET, HEAD" });
  const file = requestedFile(request.url ?? "/");
  if (file === null) return refuse(404);

  let content: Buffer | string;
  try {
    content = await readFile(path.join(folder, file));
  } catch (error) {
    const isFolder = (error as NodeJS.ErrnoException).code === "EISDIR";
    return isFolder ? refuse(302, { Location: `/${encodeURI(file)}/` }) : refuse(404);
  }
  if (ADDRESSED_FILES.includes(file)) content = readdress(content.toString(), site);
  const type = CONTENT_TYPES[path.extname(file)] ?? "application/octet-stream";
  const checksum = createHash("sha256").update(content).digest("base64url");
  const headers = {
    ETag: `W/"${checksum}"`,
    Vary: "Accept-Encoding",
    // Office shows no ribbon icon that it may not cache.
    "Cache-Control": file.startsWith("assets/") ? "public, max-age=86400" : "no-cache",
    "X-Content-Type-Options": "nosniff",
    // Excel on the web reads functions.json from its own origin.
    "Access-Control-Allow-Origin": "*",
  };
  if (request.headers["if-none-match"] === headers.ETag) return void response.writeHead(304, headers).end();

  const isGzipped = TEXT_TYPE.test(type) && ACCEPTS_GZIP.test(request.headers["accept-encoding"] ?? "");
  const body = isGzipped ? await gzipped.forceFetch(checksum, { context: { content } }) : content;
  response.writeHead(200, {
    ...headers,
    "Content-Type": type,
    "Content-Length": Buffer.byteLength(body),
    ...(isGzipped && { "Content-Encoding": "gzip" }),
  });
  response.end(body);
}

/** The file that an address asks for; null if it is malformed, hidden, or would leave the site's folder. */
function requestedFile(address: string): string | null {
  try {
    const file = decodeURIComponent(address.split("?")[0]).replace(/\/$/, "/index.html").slice(1);
    return file.split("/").every((name) => /^[^.\\:][^\\:]*$/.test(name)) ? file : null;
  } catch {
    return null;
  }
}
