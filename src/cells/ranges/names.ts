import { InputError } from "../../solver/errors";
import { quoted } from "../../solver/report/wording";

/** Names and the argument that carries them. */
export interface NameList {
  names: readonly string[];
  source: string;
}

/** Names match whatever their letter case or Unicode form. */
export function nameKey(name: string): string {
  return name
    .normalize("NFC")
    .replace(/[\uFF01-\uFF5E]/g, (wide) => wide.normalize("NFKC"))
    .toLowerCase();
}

/** How many of `labels` are among the `known` names. */
export function countKnown(labels: readonly string[], known: readonly string[] = []): number {
  const keys = new Set(known.map(nameKey));
  return labels.filter((label) => label !== "" && keys.has(nameKey(label))).length;
}

export function areDistinct(labels: readonly string[]): boolean {
  return new Set(labels).size === labels.length;
}

/** For each wanted name, its place among the given ones. A name that is missing, extra or repeated is refused. */
export function matchNames(wanted: NameList, given: NameList): number[] {
  const same = (name: string, index: number): boolean => name === given.names[index];
  if (wanted.names.length === given.names.length && wanted.names.every(same))
    return wanted.names.map((_, index) => index);

  // Letter case counts only where it is all that tells two names apart.
  const key = [wanted, given].every(({ names }) => areDistinct(names.map(nameKey)))
    ? nameKey
    : (name: string): string => name.normalize("NFC");
  const index = ({ names, source }: NameList, other: NameList): Map<string, number> => {
    const places = new Map<string, number>();
    names.forEach((name, place) => {
      const fault = name === "" ? `has no name for entry ${place + 1}` : `has the name ${quoted(name)} twice`;
      if (name === "" || places.has(key(name))) {
        throw new InputError(`${source} ${fault}, so it cannot be matched to ${other.source}. Give each its own name.`);
      }
      places.set(key(name), place);
    });
    return places;
  };
  const wantedPlaces = index(wanted, given);
  const givenPlaces = index(given, wanted);
  const missing = wanted.names.find((name) => !givenPlaces.has(key(name)));
  const extra = given.names.find((name) => !wantedPlaces.has(key(name)));
  if (missing === undefined && extra === undefined) return wanted.names.map((name) => givenPlaces.get(key(name))!);

  const faults = [
    missing !== undefined && `${quoted(missing)} is in ${wanted.source} but missing from ${given.source}`,
    extra !== undefined && `${quoted(extra)} is in ${given.source} but missing from ${wanted.source}`,
  ];
  throw new InputError(`${faults.filter(Boolean).join(", and ")}. Use the same names in both, or leave the names out.`);
}
