// What can be learned without a sheet.
import { probeEngine } from "../../functions/probe";
import { platform } from "../../workbook/excel/platform";
import type { Trial } from "./bench";

/** Those of the manifest, and the one that gives an error its message. */
const SETS = { ExcelApi: "1.12", SharedRuntime: "1.1", CustomFunctionsRuntime: "1.2" };
const PLATFORMS: Record<string, string> = { PC: "for Windows", Mac: "for Mac", OfficeOnline: "on the web" };
const LATEST_MINOR = 30;

const has = (set: string, version: string): boolean => Office.context.requirements.isSetSupported(set, version);

export function describeHost(): string {
  const { diagnostics, displayLanguage } = Office.context;
  const versions = Array.from({ length: LATEST_MINOR }, (_, index) => `1.${LATEST_MINOR - index}`);
  const api = versions.find((version) => has("ExcelApi", version)) ?? "unknown";
  return `Excel ${PLATFORMS[platform()] ?? platform()} ${diagnostics.version}, ExcelApi ${api}, ${displayLanguage}`;
}

export const HOST_TRIALS: Trial[] = [
  {
    title: "Excel's version",
    ifFailed: "HDQP needs a later Excel.",
    async run() {
      const lacking = Object.entries(SETS).filter(([set, version]) => !has(set, version));
      const names = lacking.map((entry) => entry.join(" ")).join(" and ");
      return lacking.length === 0 || { verdict: "failed", detail: `This Excel lacks ${names}. Update Office.` };
    },
  },
  {
    title: "Calculating in the background",
    ifFailed:
      "Workers do not start here. A formula stops after 3 seconds, and the pane cannot solve a model, step or draw.",
    run: async () => (await probeEngine()).worker,
  },
  {
    title: "Fast arithmetic",
    ifFailed: "Large problems may be slow.",
    run: async () =>
      (await probeEngine()).simd || {
        verdict: "limited",
        detail: "WebAssembly SIMD does not run here. The answers are as good, and large problems take longer.",
      },
  },
];
