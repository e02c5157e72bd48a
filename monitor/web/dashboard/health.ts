// Whether the data can be trusted, and the panel with the details.

import { element, table, type Child } from "./dom";
import { cell, fixed, sentence } from "./format";
import type { Engine, View } from "./types";

export interface Trouble {
  title: string;
  detail: string;
  freezes: boolean; // No figure on the page is current.
}

const LONG_SILENCE_S = 5;
const LONG_LAG_S = 2;
const POOR_FIT = 0.9;

function troublesOfEngine({ address, serves, figures, feeds }: Engine): Trouble[] {
  const number = (metric: string): number => figures[metric]?.number ?? 0;
  const seconds = (metric: string): string => `${fixed(number(metric), 0)} s`;
  if (number("engine.silence") > LONG_SILENCE_S)
    return [
      {
        title: "Engine silent",
        detail: `No word from ${address} for ${seconds("engine.silence")}.`,
        freezes: serves,
      },
    ];
  const troubles: Trouble[] = [];
  if (number("feed.silence") > LONG_SILENCE_S) {
    troubles.push({
      title: "Feed silent",
      detail: `No word from ${figures["feed.silence"]?.reason ?? ""} for ${seconds("feed.silence")}.`,
      freezes: serves && feeds.length === 1,
    });
  }
  if (number("engine.lag") > LONG_LAG_S)
    troubles.push({
      title: "Engine behind",
      detail: `Its figures are ${seconds("engine.lag")} late.`,
      freezes: false,
    });
  if (number("engine.journal_fault") > 0)
    troubles.push({
      title: "Journal failing",
      detail: figures["engine.journal_fault"]?.reason ?? "",
      freezes: false,
    });
  return troubles;
}

/** The worst first. */
export function troublesOf(view: View): Trouble[] {
  const troubles = view.engines.flatMap(troublesOfEngine);
  const add = (title: string, detail: string): number =>
    troubles.push({ title, detail: `${sentence(detail)}.`, freezes: false });
  for (const [metric, title] of [
    ["index.30d", "Quotes stale"],
    ["rv.session", "Prices stale"],
    ["har.vol", "History stale"],
  ] as const) {
    const figure = view.figures[metric];
    if (figure?.status === "stale") add(title, figure.reason);
  }
  const inside = view.figures["fit.inside"]?.number ?? 1;
  if (inside < POOR_FIT)
    add("Poor fit", `only ${fixed(100 * inside, 0)}% of quotes are fitted within their spread`);
  for (const { name, fault } of view.parts)
    if (fault) troubles.push({ title: `Trouble with the ${name}`, detail: fault, freezes: false });
  return troubles.sort((a, b) => Number(b.freezes) - Number(a.freezes));
}

export function healthOf(view: View): Child[] {
  const state = (text: string, isGood: boolean): Child =>
    element("span", `state ${isGood ? "good" : "bad"}`, text);
  const rows = view.engines.flatMap(({ address, figures, feeds }) => {
    const silence = figures["engine.silence"]?.number;
    const isUp = figures["engine.lag"]?.status === "ok";
    return [
      [
        `Engine ${address}`,
        state(isUp ? "running" : "silent", isUp),
        cell(silence, 0, 1, " s"),
        cell(figures["engine.lag"]?.number, 0, 1000, " ms"),
      ],
      ...feeds.map(({ name, note = "", silence, lag }) => [
        `Feed ${name}`,
        state(note, ["live", "simulated", "replaying", "ended"].includes(note)),
        cell(note === "ended" ? null : silence, 0, 1, " s"),
        cell(lag, 0, 1000, " ms"),
      ]),
    ];
  });
  const total = (metric: string): number =>
    view.engines.reduce((sum, { figures }) => sum + (figures[metric]?.number ?? 0), 0);
  const figure = (metric: string): unknown => view.figures[metric]?.number;
  const facts: [string, string][] = [
    ["Quotes inside the fit", cell(figure("fit.inside"), 1, 100, "%")],
    ["Expiries fitted", cell(figure("fit.expiries"), 0)],
    ["Expiries left out", cell(figure("fit.left_out"), 0)],
    ["Arbitrages", cell(figure("fit.arbitrages"), 0)],
    ["Quotes left out", cell(figure("screen.quotes"), 0)],
    ["Impossible quotes", cell(figure("fit.rejected"), 0)],
    ["Bad prints dropped", cell(figure("rv.dropped"), 0)],
  ];
  if (view.engines.length > 0) {
    facts.push(
      ["Events refused", cell(total("engine.dropped"), 0)],
      ["Quotes conflated", cell(total("engine.conflated"), 0)],
      ["Model failures", cell(total("engine.model_faults"), 0)],
      ["Messages lost", cell(total("stream.lost"), 0)],
      [
        "Alerts to deliver",
        cell(
          view.parts.reduce((sum, part) => sum + part.queued, 0),
          0,
        ),
      ],
    );
  }
  return [
    ...troublesOf(view).map(({ title, detail }) =>
      element("p", "trouble", element("b", "", `${title}. `), detail),
    ),
    rows.length > 0 && table(["", "State", "Silent", "Lag"], rows),
    element(
      "dl",
      "",
      ...facts.map(([name, value]) =>
        element("div", "", element("dt", "", name), element("dd", "", value)),
      ),
    ),
  ];
}
