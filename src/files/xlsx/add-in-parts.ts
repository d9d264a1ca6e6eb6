import type { AddInReference } from "../../workbook/book";
import { type Part, RELATIONSHIPS, tag } from "./markup";

/** The add-in of manifest.xml, as Excel refers to a sideloaded one. */
export const SIDELOADED: AddInReference = {
  id: "b89410cb-8476-412c-bdad-ce9a67e49b2c",
  version: "1.0.0.0",
  store: "developer",
  storeType: "Registry",
};

const CENTRAL: AddInReference = { ...SIDELOADED, store: "EXCatalog", storeType: "EXCatalog" };

/** The <meta> element by which a deployed playground knows its store. */
export const STORE_META = "hdqp-store";
export const EXTENSION_PART = "xl/webextensions/webextension1.xml";

/** The add-in in a store: "central", "sideloaded", or a shared folder's network path. Undefined for anything else. */
export function referenceIn(store: string): AddInReference | undefined {
  if (store === "central") return CENTRAL;
  if (store === "sideloaded") return SIDELOADED;
  const isShare = /^\\\\[^\\/:*?"<>|]+\\[^\\/:*?"<>|][^/:*?"<>|]*$/.test(store);
  return isShare ? { ...SIDELOADED, store, storeType: "FileSystem" } : undefined;
}

/** Where Excel should look for the add-in, and then the other stores that need no address. */
export function referencesXml(reference: AddInReference): string {
  const element = (each: AddInReference): string => tag("we:reference", { ...each });
  const others = [CENTRAL, SIDELOADED].filter(({ storeType }) => storeType !== reference.storeType);
  return element(reference) + tag("we:alternateReferences", {}, others.map(element));
}

const OFFICE = "http://schemas.microsoft.com/office";
const TASK_PANES = "xl/webextensions/taskpanes.xml";

/** The parts by which Excel knows which add-in calculates the workbook's custom functions. */
export function addInParts(functions: string[], reference = SIDELOADED): Part[] {
  const extension = (uri: string, content: string): string =>
    tag("a:ext", { "xmlns:a": "http://schemas.openxmlformats.org/drawingml/2006/main", uri }, content);
  const ids = functions.map((name) => tag("we:customFunctionIds", {}, name));
  const pane = tag(
    "wetp:taskpane",
    { dockstate: "right", visibility: 0, width: 350, row: 1 },
    tag("wetp:webextensionref", { "xmlns:r": RELATIONSHIPS, "r:id": "rId1" }),
  );
  const root = {
    "xmlns:we": `${OFFICE}/webextensions/webextension/2010/11`,
    id: "{6F1B0C52-3A7D-4E19-9B64-0D2C8E5A71F3}",
  };
  return [
    {
      path: TASK_PANES,
      contentType: "application/vnd.ms-office.webextensiontaskpanes+xml",
      owner: "",
      relationship: `${OFFICE}/2011/relationships/webextensiontaskpanes`,
      xml: tag("wetp:taskpanes", { "xmlns:wetp": `${OFFICE}/webextensions/taskpanes/2010/11` }, pane),
    },
    {
      path: EXTENSION_PART,
      contentType: "application/vnd.ms-office.webextension+xml",
      owner: TASK_PANES,
      relationship: `${OFFICE}/2011/relationships/webextension`,
      xml: tag("we:webextension", root, [
        referencesXml(reference),
        "<we:properties/><we:bindings/>",
        tag("we:snapshot", { "xmlns:r": RELATIONSHIPS }),
        tag("we:extLst", {}, [
          extension("{D87F86FE-615C-45B5-9D79-34F1136793EB}", tag("we:containsCustomFunctions")),
          extension("{7C84B067-C214-45C3-A712-C9D94CD141B2}", tag("we:customFunctionIdList", {}, ids)),
        ]),
      ]),
    },
  ];
}
