// Desktop Excel gives a name's formula in the user's language, such as =SUMME(0,05;1). Only a cell can translate one.
import { CellEditError } from "../workbook";
import { platform } from "./platform";
import { hasLocalWords, withEnglishSeparators, withLocalSeparators } from "./separators";

export interface Language {
  decimalSign: string;
  /** Whether names may be spelled otherwise than in English. */
  isLocal: boolean;
}

/** Lends a hidden, empty sheet. */
export type WithScratch = <Result>(work: (sheet: Excel.Worksheet) => Promise<Result>) => Promise<Result>;

type Spelling = "formulas" | "formulasLocal";

/** A formula takes up to 25 KB. */
const FORMULAS_PER_PIECE = 90;
const SAMPLE = "=SUM(0.5,1)";

/** Call the result after the next sync. */
export function requestLanguage(context: Excel.RequestContext): () => Language {
  const application = context.workbook.application.load(["decimalSeparator", "useSystemSeparators"]);
  const system = application.cultureInfo.numberFormat.load("numberDecimalSeparator");
  return () => {
    const decimalSign = application.useSystemSeparators ? system.numberDecimalSeparator : application.decimalSeparator;
    const isEnglish = decimalSign === "." && /^en/i.test(Office.context.displayLanguage);
    return { decimalSign, isLocal: !isEnglish && platform() !== "OfficeOnline" };
  };
}

/**
 * Translates separators by rule, and has Excel translate the rest. That takes a scratch sheet, which ends the user's
 * Undo, so it is done only for formulas that need it, and once for each. Without one, words stay as they are.
 */
export class NameTranslator {
  private readonly english = new Map<string, string | null>();

  constructor(private readonly withScratch?: WithScratch) {}

  async toEnglish(formulas: readonly string[], { decimalSign, isLocal }: Language): Promise<string[]> {
    const unknown = isLocal
      ? [...new Set(formulas)].filter((each) => hasLocalWords(each) && !this.english.has(each))
      : [];
    const answers = await this.ask(unknown, async (sheet) =>
      (await givesNamesInEnglish(sheet)) ? unknown : respell(sheet, unknown, "formulasLocal", "formulas"),
    );
    answers.forEach((answer, index) => this.english.set(unknown[index], answer));
    const hasDecimalComma = isLocal && decimalSign === ",";
    return formulas.map((each) => (isLocal && this.english.get(each)) || withEnglishSeparators(each, hasDecimalComma));
  }

  async toLocal(formulas: readonly string[], { decimalSign }: Language): Promise<string[]> {
    const worded = formulas.filter(hasLocalWords);
    const answers = await this.ask(worded, (sheet) => respell(sheet, worded, "formulas", "formulasLocal"));
    return formulas.map((each) => answers[worded.indexOf(each)] ?? withLocalSeparators(each, decimalSign));
  }

  /** No answers where no sheet can be added, as in a protected workbook. */
  private async ask(
    formulas: readonly string[],
    work: (sheet: Excel.Worksheet) => Promise<(string | null)[]>,
  ): Promise<(string | null)[]> {
    if (formulas.length === 0 || !this.withScratch) return [];
    return this.withScratch(work).catch((error: unknown) => {
      if (error instanceof CellEditError) throw error;
      return [];
    });
  }
}

/** Microsoft calls the local spelling a fault. Once it is mended, =MAX(1,2) must not be read as =MAX(1.2). */
async function givesNamesInEnglish(sheet: Excel.Worksheet): Promise<boolean> {
  const sample = sheet.names.add("hdqp_sample", SAMPLE).load("formula");
  return (await isTaken(sheet)) && sample.formula === SAMPLE;
}

/** Null for a formula that no cell takes. */
async function respell(
  sheet: Excel.Worksheet,
  formulas: readonly string[],
  from: Spelling,
  to: Spelling,
): Promise<(string | null)[]> {
  if (formulas.length <= FORMULAS_PER_PIECE) {
    const range = sheet.getRangeByIndexes(0, 0, formulas.length, 1);
    range[from] = formulas.map((formula) => [formula]);
    range.load(to);
    if (await isTaken(sheet)) return range[to].map(([formula]) => String(formula));
    if (formulas.length === 1) return [null];
  }
  const half = Math.ceil(formulas.length / 2);
  const first = await respell(sheet, formulas.slice(0, half), from, to);
  return [...first, ...(await respell(sheet, formulas.slice(half), from, to))];
}

/** Whether Excel takes the queued formulas. */
function isTaken(sheet: Excel.Worksheet): Promise<boolean> {
  return sheet.context.sync().then(
    () => true,
    (error: OfficeExtension.Error) => {
      if (error.code === "InvalidOperationInCellEditMode") throw error;
      return false;
    },
  );
}
