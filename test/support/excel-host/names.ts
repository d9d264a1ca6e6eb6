import { isWellFormed } from "../../../src/files/xlsx/stored-formula";
import { toGerman } from "./language";
import { HostError, type HostState } from "./state";

/** The names of a sheet or, without one, of the workbook. */
export function namesIn(state: HostState, sheet?: string) {
  const isLocal = state.language === "de" && state.localisesNames;
  const stored = async () => (await state.cells.names()).filter((each) => each.sheet === sheet);
  const item = ({ name, formula, hidden }, isNew = false) => ({
    identity: () => ({ Name: name, _Id: name }),
    Name: () => name,
    Formula: () => (isLocal ? toGerman(formula) : formula),
    Visible: () => !hidden,
    Scope: () => (sheet ? "Worksheet" : "Workbook"),
    Delete: () => state.cells.writeNames(sheet, [{ name, formula: "" }]),
    // Excel has been seen to hide only a name that has just been added.
    set: (property, value) => void (property === "Visible" && isNew && state.defineName(name, formula, sheet, !value)),
  });
  const find = async (name: string) => {
    const match = (await stored()).find((each) => each.name.toLowerCase() === name.toLowerCase());
    return match ? item(match) : null;
  };
  const add = async (name: string, formula: string) => {
    if (await find(name)) throw new HostError("ItemAlreadyExists");
    if (!isWellFormed(formula)) throw new HostError("InvalidArgument");
    state.defineName(name, formula, sheet);
    return item({ name, formula, hidden: false }, true);
  };
  return {
    items: async () => (await stored()).map((each) => item(each)),
    GetItem: find,
    GetItemOrNullObject: find,
    // As on a Mac whose list separator is ";".
    Add: (name, formula) =>
      isLocal && formula.includes(",") ? Promise.reject(new HostError("InvalidArgument")) : add(name, formula),
    AddFormulaLocal: (name, formula) => add(name, state.fromLocal(formula)),
  };
}
