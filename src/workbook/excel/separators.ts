// Desktop Excel gives a name's formula with the user's separators, such as =Plan!$B$2;Plan!$D$2 or =0,05.

/** Texts, sheet names and table columns, in which no sign is a separator. */
const QUOTED = /("[^"]*"|'[^']*'|\[[^\]]*\])/;
/** A comma counts only inside a number. */
const SIGNS = /[{};.\\]|(?<=(?<![\p{L}\d$_])\d+),(?=\d)/gu;

function outsideQuotes(formula: string, change: (part: string) => string): string {
  return formula
    .split(QUOTED)
    .map((part, index) => (index % 2 === 0 ? change(part) : part))
    .join("");
}

/** Whether a formula has more to translate than separators: a call, an error, an array or a part of a table. */
export function hasLocalWords(formula: string): boolean {
  const code = formula.replace(/"[^"]*"/g, "");
  // A cell that is given a reference to another workbook may ask the user for that file.
  const isExternal = /\[[^\]]+\](?:[^'[\]]+'|[\p{L}\d_.]+)!/u.test(code);
  return !isExternal && /[\p{L}\d]\(|#\p{L}|\{/u.test(code.replace(/'[^']*'/g, ""));
}

/** Words are left in the user's language. */
export function withEnglishSeparators(formula: string, hasDecimalComma: boolean): string {
  let inArray = false;
  const english = (sign: string): string => {
    if (sign === "{" || sign === "}") inArray = sign === "{";
    // In an array, ";" parts the rows in any language.
    if (sign === ";") return inArray ? sign : ",";
    if (!hasDecimalComma) return sign;
    if (sign === ",") return ".";
    return inArray && (sign === "." || sign === "\\") ? "," : sign;
  };
  return outsideQuotes(formula, (part) => part.replace(SIGNS, english));
}

/** For a formula without an array constant. */
export function withLocalSeparators(formula: string, decimalSign: string): string {
  return outsideQuotes(formula, (part) => part.replaceAll(",", ";").replace(/(?<![\p{L}_])\.(?=\d)/gu, decimalSign));
}
