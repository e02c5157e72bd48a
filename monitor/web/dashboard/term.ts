// The table of the premium by maturity.

import { notesOn, ofEveryMonth } from "./caveats";
import { element, table, type Child } from "./dom";
import { NOTHING, cell, signed, whyNot } from "./format";
import type { View } from "./types";

const BENCHMARKS = ["1m", "3m", "6m", "12m"];

const ROWS: [label: string, column: string, digits: number, isSigned?: boolean][] = [
  ["Swap, points", "swap", 2],
  ["Forecast, points", "forecast", 2],
  ["Premium, points²", "premium", 0, true],
  ["Last realized, points²", "realized", 0, true],
  ["Over the curve, points", "rich", 2, true],
  ["Discount rate, %", "discount", 0, true],
];

export function termOf({ tables, figures }: View): Child[] {
  const columns = (tables.maturities ?? []).filter(({ name }) => BENCHMARKS.includes(name));
  if (columns.length === 0) return [element("p", "nothing", whyNot(figures["vrp.3m"]))];
  const rows = ROWS.map(([label, column, digits, isSigned]) => [
    label,
    ...columns.map(({ [column]: value }) =>
      typeof value !== "number" ? NOTHING : isSigned ? signed(value, digits) : cell(value, digits),
    ),
  ]);
  const [short, long] = [figures["curve.short"]?.number, figures["curve.long"]?.number];
  const discount = figures["discount.1m"];
  return [
    table(["", ...columns.map(({ name }) => name)], rows),
    figures["curve.short"]?.status === "ok" &&
      element("p", "why", `Short factor ${cell(short, 1)} points, long factor ${cell(long, 1)}.`),
    discount?.status !== "ok" && element("p", "why", `${whyNot(discount)}.`),
    ...notesOn(figures, ofEveryMonth(figures, "swap", "har", "vrp", "rich", "discount")),
  ];
}
