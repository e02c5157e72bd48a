// The caveats of figures: beside the figures, and all of them together.

import { element, table, type Child } from "./dom";
import { sentence } from "./format";
import type { Figures } from "./types";

const MOST_NAMED = 6;
const COMMON_SHARE = 2 / 3;
const FEWEST_COMMON = 20;

/** Each caveat that some of these figures have, with the names of those that have it. */
function byCaveat(figures: Figures, metrics: string[]): Map<string, string[]> {
  const found = new Map<string, string[]>();
  for (const metric of metrics) {
    const figure = figures[metric];
    if (figure?.status !== "ok" || !figure.reason) continue;
    for (const caveat of figure.reason.split("; "))
      found.set(caveat, [...(found.get(caveat) ?? []), metric]);
  }
  return found;
}

/** The caveats of nearly the whole page, which would drown the others if each panel repeated them. */
function commonCaveats(figures: Figures): string[] {
  const valued = Object.keys(figures).filter((metric) => figures[metric]?.status === "ok");
  const least = Math.max(COMMON_SHARE * valued.length, FEWEST_COMMON);
  return [...byCaveat(figures, valued)]
    .filter(([, metrics]) => metrics.length > least)
    .map(([caveat]) => caveat);
}

/** A note for each of those, for the top of the page. */
export function commonNotes(figures: Figures): HTMLElement[] {
  return commonCaveats(figures).map((caveat) =>
    element("p", "caveat", `Note on most figures: ${caveat}.`),
  );
}

/** A note for each other caveat among these figures. */
export function notesOn(figures: Figures, metrics: string[]): HTMLElement[] {
  const common = commonCaveats(figures);
  return [...byCaveat(figures, metrics).keys()]
    .filter((caveat) => !common.includes(caveat))
    .map((caveat) => element("p", "caveat", `Note: ${caveat}.`));
}

/** The figures of a maturity of whole months, such as "swap.1m" to "swap.18m" for "swap". */
export function ofEveryMonth(figures: Figures, ...prefixes: string[]): string[] {
  return Object.keys(figures).filter((name) => prefixes.includes(name.replace(/\.\d+m$/, "")));
}

/** Every caveat of every figure, whether or not a panel shows that figure. */
export function allCaveatsOf(figures: Figures): Child[] {
  const rows = [...byCaveat(figures, Object.keys(figures))].map(([caveat, metrics]) => {
    const more = metrics.length - MOST_NAMED;
    const names = element(
      "code",
      "",
      metrics.slice(0, MOST_NAMED).join(", "),
      more > 0 && ` and ${more} more`,
    );
    names.title = metrics.join(", ");
    return [`${sentence(caveat)}.`, names];
  });
  if (rows.length === 0) return [element("p", "why", "No figure has a caveat.")];
  return [table(["Caveat", "Figures"], rows)];
}
