// How a German Excel spells a formula. It shares no code with the add-in's own translation.

const GERMAN = {
  SUM: "SUMME",
  SQRT: "WURZEL",
  IF: "WENN",
  OFFSET: "BEREICH.VERSCHIEBEN",
  COUNT: "ANZAHL",
  TRUE: "WAHR",
  "#REF!": "#BEZUG!",
  "#N/A": "#NV",
};
const ENGLISH = Object.fromEntries(Object.entries(GERMAN).map(([english, german]) => [german, english]));

const tokens = (decimal: string) =>
  new RegExp(`"[^"]*"|'[^']*'|\\[[^\\]]*\\]|#[A-Z/]+!?|[\\p{L}$_][\\p{L}\\d$_.]*|\\d+(?:[${decimal}]\\d+)?|.`, "gsu");

function respell(formula: string, words, [from, to], lists, columns): string {
  let inArray = false;
  return formula.replace(tokens(from), (token) => {
    if (token === "{" || token === "}") inArray = token === "{";
    if (/^\d/.test(token)) return token.replace(from, to);
    return words[token] ?? (inArray ? columns : lists)[token] ?? token;
  });
}

export function toGerman(formula: string): string {
  return respell(formula, GERMAN, ".,", { ",": ";" }, { ",": "." });
}

/** Null for what is not German, such as 0.05 or a list with commas. */
export function fromGerman(formula: string): string | null {
  const english = respell(formula, ENGLISH, ",.", { ";": "," }, { ".": "," });
  const isForeign = Object.keys(GERMAN).some((word) =>
    new RegExp(`\\b${word}\\(`).test(formula.replace(/"[^"]*"/g, "")),
  );
  return !isForeign && toGerman(english) === formula ? english : null;
}
