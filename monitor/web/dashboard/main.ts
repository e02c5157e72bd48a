// Puts the page together, and keeps it up to date.

import "uplot/dist/uPlot.min.css";
import "./style.css";

import { alertCount, alertsOf } from "./alerts";
import { answersOf } from "./answers";
import { allCaveatsOf, commonNotes } from "./caveats";
import { CurvePanels } from "./curve_panels";
import { element, fill, panel } from "./dom";
import { Header } from "./header";
import { healthOf, troublesOf } from "./health";
import { positionsOf } from "./positions";
import { LiveSource, ReportSource, type Source } from "./source";
import { showStudy } from "./study";
import { termOf } from "./term";
import { tilesOf } from "./tiles";
import { TimePanels } from "./time_panels";
import type { View } from "./types";

const NOTICE_MS = 8000;

class Page {
  private readonly header: Header;
  private readonly banner = element("p", "banner");
  private readonly commonNotes = element("div", "common-notes");
  private readonly answers = element("div", "answers");
  private readonly tiles = element("div", "tiles");
  private readonly alertCount = element("span");
  private readonly alerts = element("ul", "scrolls");
  private readonly term = element("div", "scrolls");
  private readonly positions = element("div", "scrolls");
  private readonly health = element("div", "scrolls");
  private readonly caveats = element("div", "scrolls");
  private readonly timePanels = new TimePanels();
  private readonly curvePanels = new CurvePanels();
  private view?: View;
  private pastOf = ""; // What the past was last fetched for.
  private isFetching = false;
  private notice = { text: "", until: 0 };

  constructor(private readonly source: Source) {
    this.header = new Header(source.isLive, () => this.watch());
    this.banner.role = "alert";
    const panels = element(
      "div",
      "panels",
      this.timePanels.volatility,
      panel("alerts", "Alerts", this.alertCount, this.alerts),
      ...this.curvePanels.panels,
      panel(
        "term",
        "Premium by maturity",
        "Is variance expected, or is protection dear?",
        this.term,
      ),
      this.timePanels.other,
      panel(
        "positions",
        "Running swaps",
        "Volatility in points, and expected profit in currency.",
        this.positions,
      ),
      panel(
        "health",
        "Data health",
        "Each link from feed to monitor, and the quotes' fit.",
        this.health,
      ),
    );
    document.body.append(
      this.header.root,
      this.banner,
      element(
        "main",
        "",
        this.commonNotes,
        this.answers,
        this.tiles,
        panels,
        panel("caveats", "Caveats", "What to know before relying on a figure.", this.caveats),
      ),
    );
    this.watch();
  }

  private watch(): void {
    this.source.watch(this.header.underlying, {
      onView: (view) => this.show(view),
      onLost: () => {
        this.pastOf = "";
        this.warn("The monitor cannot be reached, so these figures are old. Reconnecting…", true);
      },
    });
  }

  private warn(text: string, freezes: boolean): void {
    fill(this.banner, text);
    document.body.classList.toggle("frozen", freezes);
  }

  private show(view: View): void {
    this.view = view;
    const frozen = troublesOf(view).find((trouble) => trouble.freezes);
    if (frozen) this.warn(`${frozen.title}, so these figures are old. ${frozen.detail}`, true);
    else this.warn(Date.now() < this.notice.until ? this.notice.text : "", false);
    this.header.show(view);
    fill(this.answers, ...answersOf(view, this.source.isLive));
    fill(this.tiles, ...tilesOf(view));
    fill(this.alertCount, alertCount(view));
    fill(
      this.alerts,
      ...alertsOf(
        view,
        this.source.isLive ? (alert, action) => this.change(alert, action) : undefined,
      ),
    );
    fill(this.term, ...termOf(view));
    fill(this.positions, ...positionsOf(view));
    fill(this.health, ...healthOf(view));
    fill(this.commonNotes, ...commonNotes(view.figures));
    fill(this.caveats, ...allCaveatsOf(view.figures));
    this.curvePanels.show(view);
    this.timePanels.show(view);
    void this.fetchPast(view);
  }

  private change(alert: string, action: string): void {
    this.source.change(alert, action).catch((error: unknown) => {
      this.notice = {
        text: `That did not work. ${error instanceof Error ? error.message : ""}`,
        until: Date.now() + NOTICE_MS,
      };
    });
  }

  /** Again whenever a push shows a new minute or a new alert. */
  private async fetchPast(view: View): Promise<void> {
    const { range } = this.header;
    const wanted = [
      view.underlying,
      range,
      Math.ceil(Date.parse(view.time ?? "") / 60_000),
      view.alerts[0]?.id,
    ].join();
    if (!view.underlying || wanted === this.pastOf || this.isFetching) return;
    this.isFetching = true;
    try {
      const past = await this.source.past(view.underlying, range);
      if (this.view?.underlying !== view.underlying) return;
      this.pastOf = wanted;
      this.timePanels.show(this.view, past);
    } catch {
      // The next push asks again.
    } finally {
      this.isFetching = false;
    }
  }
}

const report = document.getElementById("report")?.textContent;
const study = document.getElementById("study")?.textContent;
if (study) showStudy(study);
else new Page(report ? new ReportSource(report) : new LiveSource());
