import { once } from "node:events";
import http from "node:http";
import path from "node:path";
import { BUILT_FOR, parsePort } from "../../src/cli/addresses";
import { serveSite } from "../../src/cli/server";
import { removeScratchFolders, scratchFolder } from "../support/scratch-folder";

let folder, server;

beforeAll(async () => {
  const parent = scratchFolder({
    "outside.txt": "outside",
    "site/.hidden": "hidden",
    "site/index.html": "playground",
    "site/help/index.html": "help",
    "site/addin.js": "script",
    "site/assets/icon-32.png": "icon",
    "site/functions.json": `"${BUILT_FOR}help/"`,
  });
  folder = path.join(parent, "site");
  server = await serveSite({ folder, port: 0 });
});

afterAll(async () => {
  await server.close();
  removeScratchFolders();
});

const get = (address, options?) => fetch(new URL(address, server.url), options);

test("folders give their index, and a query is ignored", async () => {
  expect(await (await get("/")).text()).toBe("playground");
  expect(await (await get("/help")).text()).toBe("help");
  const script = await get("/addin.js?v=1");
  expect([await script.text(), script.headers.get("content-type")]).toEqual([
    "script",
    "text/javascript; charset=utf-8",
  ]);
});

test("functions.json points at this server, and Excel on the web may read it", async () => {
  const response = await get("/functions.json");
  expect(await response.json()).toBe(`${server.url}help/`);
  expect(response.headers.get("access-control-allow-origin")).toBe("*");
});

test("text is compressed for a browser that takes it, and not sent again while it is unchanged", async () => {
  const encoding = async (address, accepted) =>
    (await get(address, { headers: { "Accept-Encoding": accepted } })).headers.get("content-encoding");
  expect(await encoding("/addin.js", "gzip, deflate, br")).toBe("gzip");
  expect(await encoding("/addin.js", "br, gzip;q=0.5")).toBe("gzip");
  expect(await encoding("/addin.js", "gzip;q=0, identity")).toBeNull();
  expect(await encoding("/assets/icon-32.png", "gzip")).toBeNull();

  const headers = { "If-None-Match": (await get("/addin.js")).headers.get("etag") };
  expect((await get("/addin.js", { headers })).status).toBe(304);
  expect((await get("/index.html", { headers })).status).toBe(200);
});

test("Office may cache the icons, and must ask again for the rest", async () => {
  const caching = async (address) => (await get(address)).headers.get("cache-control");
  expect(await caching("/assets/icon-32.png")).toBe("public, max-age=86400");
  expect(await caching("/functions.json")).toBe("no-cache");
});

test.each([
  "/missing",
  "/../outside.txt",
  "/..%2foutside.txt",
  "/..%5coutside.txt",
  "/.hidden",
  "/%E0%A4",
  "/%00",
  "//help",
])("%s is not found", async (address) => {
  // fetch would tidy the address first.
  const [response] = await once(http.get(server.url, { path: address }), "response");
  response.resume();
  expect(response.statusCode).toBe(404);
});

test("nothing can be sent to it", async () => {
  expect((await get("/", { method: "POST", body: "cells" })).status).toBe(405);
});

test("a taken port gets a message with the remedy", async () => {
  const port = Number(server.url.port);
  await expect(serveSite({ folder, port })).rejects.toThrow(`Port ${port} is already in use. Set PORT to another`);
});

test("a port is a whole number, 3000 by default", () => {
  expect([undefined, "", "0", "8080 "].map(parsePort)).toEqual([3000, 3000, 0, 8080]);
  for (const text of ["80a", "-1", "1.5", "65536"]) expect(() => parsePort(text)).toThrow(`It was "${text}"`);
});
