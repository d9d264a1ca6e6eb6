import { CellEditError, type Workbook } from "./workbook";

const POLL_MS = 250;

const READS: ReadonlySet<unknown> = new Set<keyof Workbook>([
  "sheetNames",
  "usedArea",
  "definedName",
  "names",
  "table",
  "tables",
  "readValues",
  "readSheet",
  "hiddenRows",
  "formulaAt",
  "isEmpty",
  "calculate",
  "recalculate",
  "selection",
]);

/** Tries again for as long as a cell is being edited. */
export async function afterEditing<Result>(attempt: () => Promise<Result>, signal?: AbortSignal): Promise<Result> {
  for (;;) {
    try {
      return await attempt();
    } catch (error) {
      if (!(error instanceof CellEditError)) throw error;
    }
    await new Promise((resume) => setTimeout(resume, POLL_MS));
    signal?.throwIfAborted();
  }
}

const views = new WeakMap<Workbook, Workbook>();

/** For work in the background: the same workbook, whose reads wait while a cell is being edited. Writes never wait. */
export function patient(workbook: Workbook): Workbook {
  const view =
    views.get(workbook) ??
    new Proxy(workbook, {
      get(_, name) {
        const member: unknown = Reflect.get(workbook, name);
        if (typeof member !== "function") return member;
        if (!READS.has(name)) return member.bind(workbook);
        return (...args: unknown[]) => afterEditing(() => member.apply(workbook, args), signalAmong(args));
      },
    });
  views.set(workbook, view);
  return view;
}

/** A read that can be cancelled takes its signal last, bare or in a Transfer. */
function signalAmong(args: unknown[]): AbortSignal | undefined {
  const last = args.at(-1) as AbortSignal | { signal?: AbortSignal } | undefined;
  return last instanceof AbortSignal ? last : last?.signal;
}

/** Throws CellEditError while a cell is being edited. For a button whose work is otherwise patient. */
export async function requireNoEditing(workbook: Workbook): Promise<void> {
  await workbook.sheetNames();
}
