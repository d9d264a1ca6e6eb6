import { existsSync, readFileSync, readdirSync } from "node:fs";
import path from "node:path";

export const dataFolder = path.resolve(process.env.HDQP_DATA ?? path.join(__dirname, "../../../shared/data"));
export const hasPublicData = existsSync(dataFolder);

if (!hasPublicData && process.env.HDQP_REQUIRE_DATA) throw new Error(`The public test data is missing: ${dataFolder}`);

/** `test`, reported as skipped where the public data is absent. Read the data inside the test's body. */
export const testWithData = (name, body, timeout?) => (hasPublicData ? test : test.skip)(name, body, timeout);

export const readBytes = (...parts) => readFileSync(path.join(dataFolder, ...parts));
export const readData = (...parts) => readBytes(...parts).toString();

/** The names, without `.json` or `.json.gz`, of a data set's files; none where the data is absent. */
export const listData = (folder) =>
  hasPublicData ? readdirSync(path.join(dataFolder, folder)).map((file) => file.replace(/\.json(\.gz)?$/, "")) : [];
