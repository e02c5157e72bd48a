// The table of running swaps.

import { notesOn } from "./caveats";
import { element, table, type Child } from "./dom";
import { NOTHING, cell, sentence, signed } from "./format";
import type { View } from "./types";

export function positionsOf(view: View): Child[] {
  const swaps = view.tables.swaps ?? [];
  if (swaps.length === 0)
    return [element("p", "nothing", "None. The settings under positions.NAME add one.")];
  const rows = swaps.map(({ name, strike, elapsed, realized, mark, profit }) => [
    name,
    cell(strike, 2),
    cell(elapsed, 0, 100, "%"),
    cell(realized, 2),
    cell(mark, 2),
    typeof profit === "number"
      ? element("b", profit < 0 ? "loss" : "gain", signed(profit, 0))
      : NOTHING,
  ]);
  return [
    table(["Swap", "Strike", "Elapsed", "Realized", "Mark", "Profit"], rows),
    ...swaps.map(({ name, note }) => note && element("p", "why", `${name}: ${sentence(note)}.`)),
    ...notesOn(view.figures, ["positions.profit"]),
  ];
}
