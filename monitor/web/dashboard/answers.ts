// Three answers for a glance: is volatility rich or cheap, what changed today, is the data healthy?

import { notesOn } from "./caveats";
import { element } from "./dom";
import { fixed, localTime, ordinal, whyNot } from "./format";
import { troublesOf } from "./health";
import { changeOf } from "./tiles";
import type { View } from "./types";

type Answer = [headline: string, detail: string, tone: "good" | "bad" | "blue" | "amber" | ""];

function richOrCheap({ figures }: View): Answer {
  const implied = figures["index.30d"]?.number;
  const forecast = figures["har.vol"]?.number;
  if (typeof implied !== "number" || typeof forecast !== "number")
    return ["Not known", `${whyNot(figures["vrp.1m"])}.`, ""];
  const rank = figures["vrp.1m"]?.percentile;
  return [
    `${implied >= forecast ? "Rich" : "Cheap"} by ${fixed(Math.abs(implied - forecast), 1)} points`,
    `Options imply ${fixed(implied, 1)}, against a forecast of ${fixed(forecast, 1)}.` +
      (rank?.of === "days" ? ` The premium is at its ${ordinal(rank.rank)} percentile.` : ""),
    implied >= forecast ? "blue" : "amber",
  ];
}

function whatChanged(view: View): Answer {
  const dayOf = (time: string): string => localTime(time, view.zone).slice(0, 10);
  const today = view.time && dayOf(view.time);
  const count = view.alerts.filter(
    (alert) => alert.underlying === view.underlying && dayOf(alert.fired) === today,
  ).length;
  const alerts =
    count === 0 ? "No alerts today." : `${count} ${count === 1 ? "alert" : "alerts"} today.`;
  for (const [metric, name] of [
    ["index.30d", "Implied"],
    ["har.vol", "Forecast"],
    ["rv.vol", "Realized"],
  ] as const) {
    const change = changeOf(view.figures[metric]);
    if (!change) continue;
    const size = fixed(Math.abs(change.by), 1);
    return [
      size === "0.0"
        ? `${name} unchanged`
        : `${name} ${change.by > 0 ? "up" : "down"} ${size} points`,
      `From ${fixed(change.from, 1)} at the ${change.since} to ${fixed(change.from + change.by, 1)}. ${alerts}`,
      "",
    ];
  }
  return ["Nothing to compare yet", alerts, ""];
}

function isHealthy(view: View): Answer {
  const [worst, ...others] = troublesOf(view);
  if (worst)
    return [
      worst.title + (others.length > 0 ? `, and ${others.length} more` : ""),
      worst.detail,
      "bad",
    ];
  if (!view.time) return ["Waiting for data", "No reading has come from an engine yet.", ""];
  const feeds = view.engines.filter((engine) => engine.serves).flatMap((engine) => engine.feeds);
  if (feeds.length > 0 && feeds.every((feed) => feed.note === "ended"))
    return ["The feed has ended", "These are its last figures.", ""];
  const inside = view.figures["fit.inside"]?.number;
  return [
    "Healthy",
    `Nothing is stale${typeof inside === "number" ? `, and ${fixed(100 * inside, 1)}% of quotes fit the surface` : ""}.`,
    "good",
  ];
}

export function answersOf(view: View, isLive: boolean): HTMLElement[] {
  const answers: [question: string, answer: Answer, restsOn?: string[]][] = [
    ["Is volatility rich or cheap?", richOrCheap(view), ["vrp.1m"]],
    [isLive ? "What changed today?" : "What changed on the last day?", whatChanged(view)],
    ["Is the data healthy?", isHealthy(view)],
  ];
  return answers.map(([question, [headline, detail, tone], restsOn = []]) =>
    element(
      "section",
      `panel answer ${tone}`,
      element("h2", "", question),
      element("p", "headline", headline),
      element("p", "", detail),
      ...notesOn(view.figures, restsOn),
    ),
  );
}
