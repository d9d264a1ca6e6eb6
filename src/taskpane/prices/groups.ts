// Groups as they are typed or pasted in the pane.
import { nameKey } from "../../cells/ranges/names";
import { InputError } from "../../solver/errors";
import { countOf, quoted } from "../../solver/report/wording";

export interface GroupForm {
  name: string;
  members: string;
  least: string;
  most: string;
}

export const NO_GROUP: GroupForm = { name: "", members: "", least: "", most: "" };
const SEPARATOR = /[\s,;]/;

/** The assets that a text names, and its other words. A name may itself hold a space or a comma. */
export function readMembers(text: string, assets: readonly string[]): { members: string[]; unknown: string[] } {
  const longestFirst = [...assets].sort((one, other) => other.length - one.length);
  const [members, unknown]: string[][] = [[], []];
  for (let at = 0; at < text.length; at++) {
    if (SEPARATOR.test(text[at])) continue;
    const asset = longestFirst.find(
      (name) =>
        nameKey(text.slice(at, at + name.length)) === nameKey(name) && SEPARATOR.test(text[at + name.length] ?? " "),
    );
    const word = asset ?? text.slice(at).split(SEPARATOR, 1)[0];
    (asset ? members : unknown).push(word);
    at += word.length;
  }
  return { members: [...new Set(members)], unknown };
}

/** A line for each asset: its sector alone, in the assets' order, or its name and then its sector. */
export function readSectorLines(text: string, assets: readonly string[]): Map<string, string> {
  const all = text.replace(/\s+$/, "").split(/\r?\n/);
  const lines = /(?:^|[\t,;] ?)(?:sector|group|industry)\s*$/i.test(all[0]) ? all.slice(1) : all;
  const pairs = lines.map((line): [string, string] | undefined => {
    const [asset] = readMembers(line, assets).members;
    const rest = asset && nameKey(line.trim()).startsWith(nameKey(asset)) && line.trim().slice(asset.length);
    return rest ? [asset, rest.replace(/^[\s,;]+/, "")] : undefined;
  });
  if (!lines.some((line) => line.includes("\t")) && 2 * pairs.filter(Boolean).length <= lines.length) {
    if (lines.length === assets.length) return new Map(assets.map((asset, k) => [asset, lines[k].trim()]));
    throw new InputError(
      `There are ${countOf(assets.length, "asset")}, but the list has ${countOf(lines.length, "line")}. ` +
        "Give a line for each, or start each line with its asset.",
    );
  }
  const odd = lines.find((line, k) => !pairs[k] && readMembers(line, assets).unknown.length > 0);
  if (odd !== undefined) throw new InputError(`The line ${quoted(odd.trim())} does not start with one of the assets.`);
  return new Map(pairs.filter((pair) => pair !== undefined));
}

/** A group for each sector, with the limits that a group of its name had. */
export function groupsOf(sectors: Map<string, string>, before: readonly GroupForm[]): GroupForm[] {
  const groups = new Map<string, GroupForm>();
  for (const [asset, name] of sectors) {
    if (name === "") continue;
    const key = nameKey(name);
    const group = groups.get(key) ?? {
      ...NO_GROUP,
      ...before.find((each) => nameKey(each.name) === key),
      name,
      members: "",
    };
    groups.set(key, { ...group, members: group.members ? `${group.members}, ${asset}` : asset });
  }
  return groups.size > 0 ? [...groups.values()] : [NO_GROUP];
}
