// The charts over time.

import { bySeverity } from "./alerts";
import { notesOn } from "./caveats";
import { Chart, type Line, type Plot } from "./chart";
import { element, fill, panel } from "./dom";
import { localTime, whyNot } from "./format";
import { timeTicks } from "./time_axis";
import type { Past, View } from "./types";

interface Subject {
  title: string;
  explanation: string;
  yTitle: string;
  lines: (Line & { metric: string })[];
  digits: number;
  scale?: number;
  level?: number;
}

const WIDE_RANGE = 8;
const POINTS = "Points (annualised %)";

const VOLATILITY: Subject = {
  title: "Implied, forecast and realized volatility",
  explanation:
    "What options charge for the next month, what the forecast expects, and the pace of each day's prices. Triangles mark alerts.",
  yTitle: POINTS,
  digits: 2,
  lines: [
    { metric: "rv.vol", label: "Realized", colour: "green" },
    { metric: "har.vol", label: "Forecast", colour: "amber" },
    { metric: "index.venue", label: "The venue's index", colour: "violet", style: "dashed" },
    { metric: "index.30d", label: "Implied, 30 days", colour: "blue" },
  ],
};

const OTHERS: Subject[] = [
  {
    title: "Variance premium",
    explanation: "Implied less expected variance: what a seller expects to earn.",
    yTitle: "Points squared",
    digits: 1,
    level: 0,
    lines: [{ metric: "vrp.1m", label: "One month", colour: "blue", style: "area" }],
  },
  {
    title: "Equity premium",
    explanation: "The return over cash that the pricing kernel implies for the next 30 days.",
    yTitle: "% a year",
    digits: 1,
    level: 0,
    lines: [{ metric: "erp.1m", label: "30 days", colour: "violet", style: "area" }],
  },
  {
    title: "Chance of a crash",
    explanation: "Of losing 10% in 30 days: as options price it, and without the premium for risk.",
    yTitle: "Probability (%)",
    digits: 2,
    scale: 100,
    level: 0,
    lines: [
      { metric: "q.crash", label: "Risk-neutral", colour: "blue" },
      { metric: "p.crash", label: "Physical", colour: "amber" },
    ],
  },
  {
    title: "Kernel steepness",
    explanation: "The price of a payoff at a 10% fall, over its odds.",
    yTitle: "Ratio",
    digits: 2,
    level: 1,
    lines: [{ metric: "kernel.90", label: "At −10%", colour: "violet" }],
  },
  {
    title: "Swap strikes",
    explanation: "The month above the year is an inverted curve.",
    yTitle: POINTS,
    digits: 2,
    lines: [
      { metric: "swap.1m", label: "1 month", colour: "blue" },
      { metric: "swap.12m", label: "12 months", colour: "violet" },
    ],
  },
  {
    title: "Skew index",
    explanation: "100 less 10 times the implied skewness: higher means dearer puts.",
    yTitle: "Index",
    digits: 1,
    lines: [{ metric: "index.skew", label: "30 days", colour: "blue" }],
  },
  {
    title: "Quality of the fit",
    explanation: "The share of quotes that the surface prices within bid and ask.",
    yTitle: "Quotes (%)",
    digits: 1,
    scale: 100,
    lines: [{ metric: "fit.inside", label: "Inside the spread", colour: "green" }],
  },
];

export class TimePanels {
  private readonly volatilityChart = new Chart();
  private readonly otherChart = new Chart();
  private readonly picker = element("select", "", ...OTHERS.map(({ title }) => new Option(title)));
  private readonly explanation = element("span");
  private readonly otherNotes = element("div", "notes");
  readonly volatility = panel(
    "volatility",
    VOLATILITY.title,
    VOLATILITY.explanation,
    this.volatilityChart.root,
  );
  readonly other = panel("other", "", this.explanation, this.otherChart.root, this.otherNotes);
  private view?: View;
  private past?: Past;
  private times: string[] = [];

  constructor() {
    this.picker.ariaLabel = "Figure to chart";
    this.other.firstElementChild?.append(this.picker);
    this.picker.addEventListener("change", () => {
      this.otherChart.clear();
      this.draw();
    });
  }

  show(view: View, past = this.past): void {
    if (view.underlying !== this.view?.underlying)
      [this.volatilityChart, this.otherChart].forEach((chart) => chart.clear());
    if (past !== this.past) this.times = past?.time.map((time) => localTime(time, view.zone)) ?? [];
    [this.view, this.past] = [view, past];
    this.draw();
  }

  private draw(): void {
    const subject = OTHERS[this.picker.selectedIndex] ?? VOLATILITY;
    const marks = [...(this.past?.alerts ?? [])].sort(bySeverity).map((alert) => ({
      index: this.indexOf(alert.fired),
      colour: alert.severity,
      text: `${alert.rule}: ${alert.message}`,
    }));
    const why = (of: Subject): string => {
      const figure = this.view?.figures[of.lines.at(-1)?.metric ?? ""];
      return figure?.status === "ok" ? "" : whyNot(figure);
    };
    fill(this.explanation, subject.explanation);
    const charted = subject.lines.map(({ metric }) => metric);
    fill(this.otherNotes, ...notesOn(this.view?.figures ?? {}, charted));
    const plot = this.plotOf(VOLATILITY);
    // A shock's realized volatility would otherwise flatten the other lines.
    const levels = plot.lines.flatMap((line) => line.y.filter((y) => typeof y === "number"));
    const isLogarithmic =
      Math.min(...levels) > 0 && Math.max(...levels) > WIDE_RANGE * Math.min(...levels);
    this.volatilityChart.show(
      {
        ...plot,
        isLogarithmic,
        yTitle: isLogarithmic ? "Points (log scale)" : POINTS,
        marks: marks.reverse(),
      },
      why(VOLATILITY),
    );
    this.otherChart.show(this.plotOf(subject), why(subject));
  }

  private indexOf(time: string): number {
    const instant = Date.parse(time);
    const index = this.past?.time.findIndex((other) => Date.parse(other) >= instant) ?? -1;
    return index < 0 ? this.times.length - 1 : index;
  }

  private plotOf(subject: Subject): Plot {
    const { times, past, view } = this;
    const lines = subject.lines.map((line) => {
      const y = [...(past?.values[line.metric] ?? [])];
      // The last point moves with every push, between fetches of the past.
      if (y.length > 0) y[y.length - 1] = view?.figures[line.metric]?.number ?? y.at(-1) ?? null;
      return {
        ...line,
        y: y.map((value) => (value === null ? null : value * (subject.scale ?? 1))),
      };
    });
    const isDaily = past?.every === "1d";
    return {
      ...subject,
      lines,
      x: times.map((_, i) => i),
      xTitle: isDaily
        ? "Trading day"
        : `Time in ${view?.zone.replace(/.*\//, "").replaceAll("_", " ") ?? ""}`,
      describe: (x) => times[x]?.slice(0, isDaily ? 10 : 16) ?? "",
      ticks: (most) => timeTicks(times, most),
    };
  }
}
