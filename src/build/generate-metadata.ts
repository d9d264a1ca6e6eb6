// Writes src/functions/generated/metadata.json from the JSDoc of the custom functions.

import { generateCustomFunctionsMetadata, type IFunction } from "custom-functions-metadata";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";

const folder = path.join(__dirname, "../functions");
const sources = ["solving.ts", "estimates.ts", "portfolios.ts"].map((file) => path.join(folder, file));
const target = path.join(folder, "generated/metadata.json");

const oneLine = (text: string | undefined): string => (text ?? "").replace(/\s+/g, " ").trim();

/** An argument without a description takes that of the last argument so named. */
function completeDescriptions(functions: IFunction[]): void {
  const described = new Map<string, string>();
  for (const each of functions) {
    each.description = oneLine(each.description);
    for (const parameter of each.parameters) {
      const description = oneLine(parameter.description) || described.get(parameter.name);
      if (!description) throw new Error(`The argument ${parameter.name} of ${each.id} needs a @param.`);
      described.set(parameter.name, description);
      parameter.description = description;
    }
  }
}

async function main(): Promise<void> {
  const { metadataJson, errors } = await generateCustomFunctionsMetadata(sources);
  if (errors.length > 0) throw new Error(errors.join("\n"));
  const metadata = JSON.parse(metadataJson) as { functions: IFunction[] };
  completeDescriptions(metadata.functions);
  // With these, a function can look at the cells behind a 0, which may be empty.
  for (const each of metadata.functions)
    each.options = { ...each.options, requiresAddress: true, requiresParameterAddresses: true };
  // Without this flag, which the generator never writes, one #N/A among the prices would fail the whole formula.
  const text = JSON.stringify({ allowErrorForDataTypeAny: true, ...metadata }, null, 2);

  if (existsSync(target) && readFileSync(target, "utf8") === text) return;
  mkdirSync(path.dirname(target), { recursive: true });
  writeFileSync(target, text);
}

void main();
