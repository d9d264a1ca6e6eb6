import { Command, Option } from "commander";
import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { createSecureContext, type SecureContextOptions } from "node:tls";
import { version } from "../../package.json";
import { DEFAULT_PORT, parsePort, parseSiteAddress } from "./addresses";
import { deploy } from "./deploy";
import { serveSite } from "./server";
import { EXIT, type SolveOptions, solveFile } from "./solve";
import { UsageError } from "./usage-error";

interface ServeOptions {
  port?: string;
  cert?: string;
  key?: string;
}

/** The `hdqp` command, over the built site in `folder`. */
export function createProgram(folder: string): Command {
  const program = new Command("hdqp")
    .description("Solve a model in a file, or serve or publish HDQP: quadratic programming as a worksheet formula.")
    .version(version, "-v, --version", "print the version")
    .showHelpAfterError("Run hdqp --help for the commands and their options.");

  program
    .command("solve")
    .description("solve each Solver model in a workbook, or the algebra in a text file; the file is never changed")
    .argument("<file>", "an .xlsx or .xlsm workbook, or a text file")
    .option("--sheet <name>", "solve that sheet's model only")
    .option("--seconds <number>", "the time limit for each model, 30 by default")
    .option("--json", "print the result as JSON")
    // Commander's own status, 1, would say that a model is not optimal.
    .exitOverride(({ exitCode }) => process.exit(exitCode === 0 ? 0 : EXIT.noModel))
    .action(async (file: string, options: SolveOptions) => {
      process.exitCode = await solveFile(file, options);
    });

  program
    .command("serve")
    .description("serve the add-in and the playground to this computer")
    .addOption(new Option("--port <number>", `the port, ${DEFAULT_PORT} by default; 0 for any free one`).env("PORT"))
    .option("--cert <file>", "a PEM certificate for localhost, to serve over HTTPS as Excel requires")
    .option("--key <file>", "that certificate's private key")
    .action(async (options: ServeOptions) => {
      checkBuilt(folder);
      const { url } = await serveSite({ folder, port: parsePort(options.port), tls: readCertificate(options) });
      console.log(`Playground  ${url}\nManifest    ${url}manifest.xml`);
      if (url.protocol !== "https:") console.log("For Excel, add --cert and --key: it loads add-ins over HTTPS only.");
      console.log("Press Ctrl+C to stop.");
    });

  program
    .command("deploy")
    .description("write a static site and its manifest, to upload to any web host")
    .requiredOption("--url <address>", "where the site will be, such as https://example.com/hdqp")
    .requiredOption("--out <folder>", "where to write it; use the same folder for each new version")
    .option(
      "--store <where>",
      "how users get the add-in, for the workbooks that the site saves: central (the default), sideloaded, " +
        "or a shared folder such as \\\\computer\\addins",
    )
    .action((options: { url: string; out: string; store?: string }) => {
      const url = parseSiteAddress(options.url);
      checkBuilt(folder);
      deploy({ from: folder, to: options.out, url, store: options.store });
      console.log(
        [
          `Wrote HDQP ${version} to ${path.resolve(options.out)}`,
          `1. Upload that folder's contents, so that the playground opens at ${url}`,
          '2. For Excel on the web, have the host send "Access-Control-Allow-Origin: *" with functions.json.',
          `3. Add ${path.join(options.out, "manifest.xml")} to Excel: see ${url}help/guide/install.html`,
        ].join("\n"),
      );
    });

  return program;
}

function checkBuilt(folder: string): void {
  if (!existsSync(path.join(folder, "manifest.xml")))
    throw new UsageError(`There is no built site in ${folder}. Run "npm run build" in HDQP's folder.`);
}

function readCertificate({ cert, key }: ServeOptions): SecureContextOptions | undefined {
  if (cert === undefined && key === undefined) return undefined;
  if (cert === undefined || key === undefined) throw new UsageError("--cert and --key go together. Give both.");
  try {
    const pair = { cert: readFileSync(cert), key: readFileSync(key) };
    createSecureContext(pair);
    return pair;
  } catch (error) {
    throw new UsageError(`--cert and --key must be a PEM certificate and its key. ${(error as Error).message}`);
  }
}
