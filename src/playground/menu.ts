import { EXAMPLES, type Example } from "../examples";
import { openExample } from "../examples/open";
import { SheetBuilder } from "../workbook/sheet-plan";
import type { Workbook } from "../workbook/workbook";
import { bookFromPlans } from "../files/xlsx/from-plans";
import { byId, element } from "./dom";
import type { Work } from "./files/keeper";
import { TABLE_FILE, openTable } from "./files/table-files";
import type { WorkFile } from "./files/work-file";
import { clearNotices, showRefusal } from "./notices";
import type { Spreadsheet } from "./spreadsheet";

export function examplesWork(): Work {
  const book = bookFromPlans(EXAMPLES.map((example) => example.plan()));
  return { book, fileName: "hdqp-examples.xlsx", unsaved: false, isPristine: true };
}

function blankWork(): Work {
  const book = bookFromPlans([new SheetBuilder("Sheet1", { gridlines: true }).plan]);
  return { book, fileName: "workbook.xlsx", unsaved: false };
}

/** Gives the page's buttons, its keys and dropped files their effects. */
export function connectMenu(file: WorkFile, spreadsheet: Spreadsheet, workbook: Workbook): void {
  // One after another, so that two files never race to be the open one.
  let queue: Promise<unknown> = Promise.resolve();
  const attempt = (failure: string, action: () => Promise<unknown>): void => {
    queue = queue.then(action).catch((error: unknown) => showRefusal(failure, error));
  };
  const open = (chosen: Iterable<File>): void => {
    // A workbook replaces the open one, so it goes first and the tables become its sheets.
    const isTable = (each: File): boolean => TABLE_FILE.test(each.name);
    const files = [...chosen].sort((first, second) => Number(isTable(first)) - Number(isTable(second)));
    files.forEach((each, k) =>
      attempt(`${each.name} was not opened.`, async () => {
        if (k === 0) clearNotices("refusal");
        if (isTable(each)) return openTable(each, spreadsheet, workbook);
        if (k > 0) throw new Error("The playground holds one workbook at a time.");
        return file.open(each);
      }),
    );
  };
  const save = (): void => attempt("The workbook was not saved.", () => file.save());
  const startFrom = (work: () => Work): void => attempt("The workbook was not replaced.", () => file.replace(work()));

  const chooser = byId<HTMLInputElement>("file");
  chooser.onchange = () => {
    open(chooser.files ?? []);
    chooser.value = "";
  };
  byId("open").onclick = () => chooser.click();
  byId("save").onclick = save;
  byId("new").onclick = () => startFrom(blankWork);
  byId("reset").onclick = () => {
    byId("examples").hidePopover();
    startFrom(examplesWork);
  };
  const saveByKeys = (event: KeyboardEvent): void => {
    if (!(event.ctrlKey || event.metaKey) || event.key !== "s") return;
    event.preventDefault();
    save();
  };
  addEventListener("keydown", saveByKeys, { capture: true });
  acceptDroppedFiles(open);
  listExamples(({ title, plan }) => {
    byId("examples").hidePopover();
    attempt(`${title} was not opened.`, () => openExample(workbook, plan()));
  });
}

function acceptDroppedFiles(open: (files: FileList) => void): void {
  for (const type of ["dragover", "drop"] as const) {
    const listener = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      event.stopPropagation();
      if (type === "drop") open(event.dataTransfer.files);
    };
    addEventListener(type, listener, { capture: true });
  }
}

function listExamples(open: (example: Example) => void): void {
  const items = EXAMPLES.map((example) => {
    const { id, title, summary } = example;
    const link = (label: string, name: string): HTMLElement =>
      element("a", { href: `examples/${name}.xlsx`, download: `${name}.xlsx`, ariaLabel: `${label}: ${title}` }, label);
    const about = element("div", {}, element("strong", {}, title), element("p", {}, summary));
    const button = element(
      "button",
      { type: "button", ariaLabel: `Open ${title}`, onclick: () => open(example) },
      "Open",
    );
    return element("li", {}, about, button, link("Live", id), link("Snapshot", `${id}-snapshot`));
  });
  byId("example-list").append(...items);
}
