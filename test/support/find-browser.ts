import { existsSync } from "node:fs";
import path from "node:path";

// The headless shell comes first, since it draws no toolbar for each page.
const COMMANDS = [
  "chromium-headless-shell",
  "chromium",
  "chromium-browser",
  "google-chrome",
  "google-chrome-stable",
  "microsoft-edge",
];
const MAC_APPS = ["Chromium", "Google Chrome", "Microsoft Edge"];
const WINDOWS_PROGRAMS = [
  "Chromium/Application/chrome.exe",
  "Google/Chrome/Application/chrome.exe",
  "Microsoft/Edge/Application/msedge.exe",
];

/** The Chromium, Chrome or Edge on this machine, or the program that HDQP_BROWSER names. */
export function findBrowser(): string {
  const { HDQP_BROWSER, PATH = "", PROGRAMFILES, LOCALAPPDATA } = process.env;
  const within = (folders: (string | undefined)[], files: string[]) =>
    files.flatMap((file) => folders.flatMap((folder) => (folder ? [path.join(folder, file)] : [])));
  const candidates = HDQP_BROWSER
    ? [HDQP_BROWSER]
    : [
        ...within(PATH.split(path.delimiter), COMMANDS),
        ...MAC_APPS.map((app) => `/Applications/${app}.app/Contents/MacOS/${app}`),
        ...within([PROGRAMFILES, process.env["PROGRAMFILES(X86)"], LOCALAPPDATA], WINDOWS_PROGRAMS),
      ];
  const found = candidates.find((file) => existsSync(file));
  if (found) return found;
  throw new Error(
    HDQP_BROWSER
      ? `HDQP_BROWSER names no file: ${HDQP_BROWSER}`
      : "The browser tests need Chromium, Chrome or Edge. Install one, or set HDQP_BROWSER to its program.",
  );
}
