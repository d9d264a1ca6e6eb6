// A webpack loader that takes out of Univer the data for features that a sheet never shows: the emoji picker and
// hyphenation, which belong to its text documents. Univer has no option to leave them out.

const EMPTY_CONSTANTS = {
  "ui/lib/es/index.js": { emojis: "{ frequent: [] }" },
  "ui/lib/es/locale/en-US.js": { emojiLocale: "{}" },
  "engine-render/lib/es/doc-skeleton": { PATTERN_LOADERS: "{}", EnUs: '["", "{}"]' },
};

/** It tells a text's language, to choose a dictionary. "und" is its word for none. */
const LANGUAGE_DETECTOR = ['import { franc } from "franc-min";', 'const franc = () => "und";'];

const constantsOf = (file) =>
  Object.entries(EMPTY_CONSTANTS).find(([part]) => file.replaceAll("\\", "/").includes(`/@univerjs/${part}`))?.[1];

module.exports = function trimUniver(source) {
  let trimmed = source.replace(...LANGUAGE_DETECTOR);
  for (const [name, empty] of Object.entries(constantsOf(this.resourcePath))) {
    const declaration = new RegExp(`^const ${name} = [{[]\\n[^]*?\\n[}\\]];$`, "m");
    if (!declaration.test(trimmed)) throw new Error(`Univer no longer declares ${name} in ${this.resourcePath}.`);
    trimmed = trimmed.replace(declaration, `const ${name} = ${empty};`);
  }
  return trimmed;
};

module.exports.appliesTo = (file) => constantsOf(file) !== undefined;
