import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { EXTENSION_PART, SIDELOADED, STORE_META, referenceIn, referencesXml } from "../files/xlsx/add-in-parts";
import { tag } from "../files/xlsx/markup";
import { UsageError } from "./usage-error";

/** Fixed, so that the same release is deployed as the same bytes. */
const ZIP_DATE = new Date(2000, 0, 1);

/** A built site's workbooks name a sideloaded add-in. This gives a file of it as it must be for another store. */
export function pointAtStore(store: string): (file: string, content: Buffer) => Buffer {
  const reference = referenceIn(store);
  if (!reference) {
    throw new UsageError(
      `--store must be central, sideloaded, or a shared folder such as \\\\computer\\addins. It was "${store}".`,
    );
  }
  return (file, content) => {
    if (file === "index.html") {
      const meta = tag("meta", { name: STORE_META, content: store });
      return Buffer.from(content.toString().replace("</head>", () => `${meta}</head>`));
    }
    const parts = file.endsWith(".xlsx") ? unzipSync(content) : {};
    if (!parts[EXTENSION_PART]) return content;
    const xml = strFromU8(parts[EXTENSION_PART]).replace(referencesXml(SIDELOADED), () => referencesXml(reference));
    return Buffer.from(zipSync({ ...parts, [EXTENSION_PART]: strToU8(xml) }, { mtime: ZIP_DATE }));
  };
}
