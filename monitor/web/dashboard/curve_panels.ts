// The charts of one moment: the swap curve, the smile, the densities and the kernels.

import uPlot from "uplot";

import { notesOn, ofEveryMonth } from "./caveats";
import { Chart, type Line, type Plot } from "./chart";
import { element, fill, panel } from "./dom";
import { fixed, signed, whyNot } from "./format";
import type { Curve, Figure, View } from "./types";

type Drawn = Line & { curve: Curve | undefined };

interface Subject {
  id: string;
  title: string;
  explain(view: View): string;
  metric: string; // Its status says why there is no curve.
  /** The other figures whose caveats hold for its curves too. */
  others?(view: View): string[];
  axes: Omit<Plot, "x" | "lines">;
  lines(view: View): Drawn[];
}

// Far in the tails, a polynomial kernel grows without bound.
const HIGHEST_KERNEL = 20;

const BY_MONTH = {
  xTitle: "Maturity (months)",
  yTitle: "Points (annualised %)",
  digits: 2,
  describe: (x: number) => `month ${x}`,
  ticks: () => new Map([1, 3, 6, 9, 12, 15, 18].map((x) => [x, String(x)])),
};
const BY_RETURN = {
  xTitle: "Return over 30 days (%)",
  describe: (x: number) => `at ${signed(x, 1)}%`,
};
const KERNEL_AXES = {
  ...BY_RETURN,
  yTitle: "Price / odds (log)",
  digits: 2,
  level: 1,
  isLogarithmic: true,
};

/** By net return in percent, within the range where the risk-neutral density is worth drawing. */
function byReturn(view: View, name: string, highest = Infinity): Curve | undefined {
  const curve = view.curves[name];
  const density = view.curves["q.density"] ?? curve;
  if (!curve || !density) return undefined;
  const peak = Math.max(...density.y);
  const likely = density.x.filter((_, i) => (density.y[i] ?? 0) > 0.004 * peak);
  const kept = curve.x.flatMap((x, i) =>
    x >= (likely[0] ?? 0) &&
    x <= (likely.at(-1) ?? 0) &&
    (curve.y[i] ?? 0) > 0 &&
    (curve.y[i] ?? 0) <= highest
      ? [i]
      : [],
  );
  return {
    x: kept.map((i) => 100 * ((curve.x[i] ?? 0) - 1)),
    y: kept.map((i) => curve.y[i] ?? 0),
  };
}

function byMonth(
  view: View,
  prefix: string,
  pick: (figure: Figure) => number | null | undefined,
): Curve {
  const curve: Curve = { x: [], y: [] };
  for (let months = 1; months <= 18; months++) {
    const figure = view.figures[`${prefix}.${months}m`];
    const value = figure?.status === "ok" ? pick(figure) : null;
    if (typeof value !== "number") continue;
    curve.x.push(months);
    curve.y.push(value);
  }
  return curve;
}

function byMaturity(view: View, column: string): Curve {
  const rows = (view.tables.maturities ?? []).filter((row) => typeof row[column] === "number");
  return { x: rows.map((row) => parseInt(row.name)), y: rows.map((row) => Number(row[column])) };
}

function nearestExpiry(view: View): string {
  const distance = (days: unknown): number => Math.abs(Number(days) - 30);
  const [row] = (view.tables.expiries ?? [])
    .filter((e) => e.forward !== null)
    .sort((a, b) => distance(a.days) - distance(b.days));
  return row
    ? `${row.name.slice(0, 10)}, with the forward at ${fixed(Number(row.forward), 2)}`
    : "the expiry nearest 30 days";
}

const SUBJECTS: Subject[] = [
  {
    id: "swaps",
    title: "Variance swap curve",
    metric: "swap.1m",
    others: ({ figures }) => ofEveryMonth(figures, "swap", "forward"),
    explain: () => "Fair strikes to each maturity, and for each single month.",
    axes: BY_MONTH,
    lines: (view) => {
      const [label, earlier] =
        view.figures["swap.1m"]?.open === undefined
          ? (["last close", "close"] as const)
          : (["at open", "open"] as const);
      return (
        [
          ["Swap", "swap", "blue"],
          ["Forward", "forward", "violet"],
        ] as const
      ).flatMap(([name, prefix, colour]) => [
        { label: name, colour, curve: byMonth(view, prefix, (figure) => figure.number) },
        {
          label,
          colour,
          style: "dashed",
          curve: byMonth(view, prefix, (figure) => figure[earlier]),
        },
      ]);
    },
  },
  {
    id: "smile",
    title: "Smile",
    metric: "iv.atm",
    explain: (view) => `Quotes and fit for ${nearestExpiry(view)}.`,
    axes: {
      xTitle: "Strike (price of the underlying)",
      yTitle: "Volatility (points)",
      digits: 2,
      describe: (x) => `at ${Number(x.toPrecision(6))}`,
    },
    lines: ({ curves }) => {
      const [bids, asks] = [curves["iv.expiry.bid"], curves["iv.expiry.ask"]];
      const hasSpreads = bids?.y.join() !== asks?.y.join();
      return [
        { label: "Fit", colour: "blue", curve: curves["iv.expiry.fit"] },
        { label: hasSpreads ? "Bid" : "Mid", colour: "green", style: "dots", curve: bids },
        { label: "Ask", colour: "red", style: "dots", curve: hasSpreads ? asks : undefined },
      ];
    },
  },
  {
    id: "densities",
    title: "Densities",
    metric: "q.vol",
    others: () => ["p.vol"],
    explain: () => "The odds that options price, and those without a premium.",
    axes: { ...BY_RETURN, yTitle: "Chance (% per 1%)", digits: 2, level: 0 },
    lines: (view) => [
      { label: "Risk-neutral", colour: "blue", style: "area", curve: byReturn(view, "q.density") },
      { label: "Physical", colour: "amber", style: "area", curve: byReturn(view, "p.density") },
    ],
  },
  {
    id: "kernel",
    title: "Pricing kernel",
    metric: "kernel.100",
    explain: () => "A payoff's price over its odds: above 1, investors pay up.",
    axes: KERNEL_AXES,
    lines: (view) => [
      { label: "Now", colour: "violet", curve: byReturn(view, "kernel.curve", HIGHEST_KERNEL) },
      {
        label: "In a calm month",
        colour: "green",
        style: "dashed",
        curve: byReturn(view, "kernel.calm", HIGHEST_KERNEL),
      },
      {
        label: "In a stressed one",
        colour: "red",
        style: "dashed",
        curve: byReturn(view, "kernel.stressed", HIGHEST_KERNEL),
      },
    ],
  },
  {
    id: "other-kernels",
    title: "Kernels by other methods",
    metric: "heston.100",
    others: () => ["ratio.1m.100", "prospect.100"],
    explain: () => "The same ratio from models that need no history.",
    axes: KERNEL_AXES,
    lines: (view) => [
      { label: "Density ratio", colour: "blue", curve: byReturn(view, "ratio.1m.curve") },
      { label: "Heston", colour: "amber", curve: byReturn(view, "heston.curve") },
      { label: "Prospect theory", colour: "green", curve: byReturn(view, "prospect.curve") },
    ],
  },
  {
    id: "expectations",
    title: "Swaps against expectations",
    metric: "vrp.3m",
    others: ({ figures }) => ofEveryMonth(figures, "swap", "har", "rich", "expected"),
    explain: () => "The gap between swap and forecast is the premium.",
    axes: BY_MONTH,
    lines: (view) => [
      { label: "Swap", colour: "blue", curve: byMaturity(view, "swap") },
      {
        label: "Two factors",
        colour: "violet",
        style: "dashed",
        curve: byMaturity(view, "fitted"),
      },
      { label: "Forecast", colour: "amber", curve: byMaturity(view, "forecast") },
      { label: "VAR", colour: "green", style: "dashed", curve: byMaturity(view, "expected") },
    ],
  },
];

export class CurvePanels {
  private readonly parts = SUBJECTS.map((subject) => ({
    subject,
    chart: new Chart(),
    explanation: element("span"),
    notes: element("div", "notes"),
  }));
  readonly panels = this.parts.map(({ subject, chart, explanation, notes }) =>
    panel(subject.id, subject.title, explanation, chart.root, notes),
  );
  private underlying = "";

  show(view: View): void {
    for (const { subject, chart, explanation, notes } of this.parts) {
      if (view.underlying !== this.underlying) chart.clear();
      const lines = subject.lines(view);
      const [x = [], ...columns] = uPlot.join(
        lines.map(({ curve }) => [curve?.x ?? [], curve?.y ?? []]),
      );
      fill(explanation, subject.explain(view));
      fill(notes, ...notesOn(view.figures, [subject.metric, ...(subject.others?.(view) ?? [])]));
      chart.show(
        {
          ...subject.axes,
          x: [...x],
          lines: lines.map((line, i) => ({ ...line, y: [...(columns[i] ?? [])] })),
        },
        whyNot(view.figures[subject.metric]),
      );
    }
    this.underlying = view.underlying;
  }
}
