// The headline figures.

import { notesOn } from "./caveats";
import { element } from "./dom";
import { NOTHING, fixed, ordinal, signed, whyNot } from "./format";
import type { Figure, Figures, View } from "./types";

interface Tile {
  metric: string;
  title: string;
  unit: string;
  explanation: string;
  digits: number;
  scale?: number;
}

const TILES: Tile[] = [
  {
    metric: "index.30d",
    title: "Implied",
    unit: "points",
    digits: 2,
    explanation: "Cboe-method index, 30 days",
  },
  {
    metric: "har.vol",
    title: "Forecast",
    unit: "points",
    digits: 2,
    explanation: "Expected over 21 trading days",
  },
  {
    metric: "rv.vol",
    title: "Realized",
    unit: "points",
    digits: 2,
    explanation: "Today's pace, annualised",
  },
  {
    metric: "vrp.1m",
    title: "Variance premium",
    unit: "points²",
    digits: 1,
    explanation: "Implied less expected variance",
  },
  {
    metric: "erp.1m",
    title: "Equity premium",
    unit: "% a year",
    digits: 1,
    explanation: "Expected return over cash",
  },
  {
    metric: "q.crash",
    title: "Crash chance",
    unit: "%",
    digits: 2,
    scale: 100,
    explanation: "Of −10% in 30 days, as priced",
  },
];

/** Since the previous close or, without one, since the open. */
export function changeOf(
  figure: Figure | undefined,
): { by: number; from: number; since: string } | undefined {
  const from = figure?.close ?? figure?.open;
  if (typeof figure?.number !== "number" || from === undefined) return undefined;
  return { by: figure.number - from, from, since: figure.close === undefined ? "open" : "close" };
}

function percentileOf({ percentile }: Figure): HTMLElement {
  if (!percentile) return element("p", "percentile", "Too little history to rank");
  const pointer = element("i");
  pointer.style.left = `${Math.round(percentile.rank)}%`;
  return element(
    "p",
    "percentile",
    element("span", "gauge", pointer),
    `${ordinal(percentile.rank)} percentile of ${fixed(percentile.among, 0)} ${percentile.of}`,
  );
}

function tileOf(
  { metric, title, unit, explanation, digits, scale = 1 }: Tile,
  figures: Figures,
): HTMLElement {
  const figure = figures[metric];
  const hasValue = figure?.status === "ok";
  const shown = figure?.number ?? figure?.last;
  const change = changeOf(figure);
  const moved = change ? Math.sign(Number((change.by * scale).toFixed(digits))) : 0;
  const tile = element(
    "section",
    hasValue ? "panel tile" : "panel tile stale",
    element("h2", "", title, element("code", "", metric)),
    element("p", "explanation", explanation),
    element(
      "p",
      "value",
      element("b", "", shown === undefined ? NOTHING : fixed(shown * scale, digits)),
      shown !== undefined && unit,
    ),
    hasValue &&
      element(
        "p",
        "change",
        change
          ? element("b", ["down", "", "up"][moved + 1], signed(change.by * scale, digits))
          : "First value of the day",
        change && ` from the ${change.since}`,
      ),
    hasValue ? percentileOf(figure) : element("p", "why", whyNot(figure)),
    ...notesOn(figures, [metric]),
  );
  tile.dataset.metric = metric;
  return tile;
}

export function tilesOf(view: View): HTMLElement[] {
  return TILES.map((tile) => tileOf(tile, view.figures));
}
