// The dashboard and the report, in Chromium, against the program that VOLMON names.

import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { env } from "node:process";
import { test } from "node:test";
import { URL, fileURLToPath, pathToFileURL } from "node:url";

import { chromium } from "playwright-core";

const ANY_PORT = "127.0.0.1:*";
const NAME = "<script>alert(1)</script>";
const TOKEN = "0123456789abcdef0123";

/** Starts a service, and gives the address that it prints after the marker. */
async function start(t, marker, ...args) {
  const child = spawn(env.VOLMON, args, { stdio: ["ignore", "ignore", "pipe"] });
  t.after(() => child.kill("SIGKILL"));
  let log = "";
  const address = await new Promise((resolve, reject) => {
    child.on("exit", () => reject(new Error(log)));
    child.stderr.on("data", (data) => {
      const found = new RegExp(`${marker} ([^ ,\n]+).*\n`).exec((log += data));
      if (found) resolve(found[1]);
    });
  });
  return { child, address };
}

/** A page that notes every error, dialog and request, and a folder with a rule that fires above a level. */
async function setUp(t, level) {
  const folder = mkdtempSync(join(tmpdir(), "volmon-"));
  const rules = join(folder, "rules.toml");
  writeFileSync(
    rules,
    `[[rule]]\nname = "${NAME}"\nmetric = "index.30d"\nabove = ${level}\nclear = 1\n`,
  );
  const browser = await chromium.launch({
    executablePath: env.PATH.split(delimiter)
      .map((path) => join(path, "chromium"))
      .find(existsSync),
    args: [
      "--disable-gpu",
      "--disable-quic",
      "--no-first-run",
      "--disable-background-networking",
      "--disable-component-update",
      "--disable-sync",
    ],
  });
  t.after(async () => {
    await browser.close();
    rmSync(folder, { recursive: true, force: true });
  });
  const page = await browser.newPage({
    viewport: { width: 1440, height: 900 },
    colorScheme: "dark",
  });
  const faults = [];
  const requests = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("dialog", (dialog) => faults.push(dialog.message()));
  page.on(
    "console",
    (message) => /Content Security/.test(message.text()) && faults.push(message.text()),
  );
  page.on("request", (request) => requests.push(request.url()));
  return { folder, rules, page, faults, requests };
}

const implied = (page) => page.locator('[data-metric="index.30d"] .value b');

async function seeChange(page) {
  await implied(page)
    .filter({ hasNotText: await implied(page).innerText() })
    .waitFor();
}

test("the live dashboard", async (t) => {
  const { folder, rules, page, faults, requests } = await setUp(t, 30);
  writeFileSync(join(folder, "token"), `${TOKEN}\n`);
  const feed = await start(
    t,
    "events on",
    "feed",
    "sim",
    "--bind",
    ANY_PORT,
    "--speed",
    "30",
    "--set",
    "simulator.shock_after=4m",
  );
  const engine = await start(
    t,
    "readings on",
    "engine",
    "--connect",
    feed.address,
    "--bind",
    ANY_PORT,
  );
  const startMonitor = (http) =>
    start(
      t,
      "serving",
      "monitor",
      "--connect",
      engine.address,
      "--http",
      http,
      "--state",
      folder,
      "--rules",
      rules,
      "--set",
      `monitor.token_file=${join(folder, "token")}`,
    );
  const monitor = await startMonitor(ANY_PORT);

  await page.goto(monitor.address);
  await page.getByLabel("This monitor needs its token.").fill(TOKEN);
  await page.getByRole("button", { name: "Sign in" }).click();
  await implied(page).filter({ hasText: /\d/ }).waitFor();
  await seeChange(page);
  await page.locator("canvas").nth(7).waitFor();

  const alert = page.locator(".alert");
  assert.equal(await alert.locator(".rule").innerText(), NAME);
  await alert.getByRole("button", { name: "Acknowledge" }).click();
  await alert.getByText("Firing, acknowledged").waitFor();
  await alert.getByRole("button", { name: "Silence 1h" }).click();
  await alert.getByRole("button", { name: "Unsilence" }).waitFor();

  monitor.child.kill("SIGKILL");
  await once(monitor.child, "exit");
  await page.locator("body.frozen").getByText("The monitor cannot be reached").waitFor();
  await startMonitor(new URL(monitor.address).host);
  await page.locator("body:not(.frozen)").waitFor();
  await seeChange(page);
  assert.match(await alert.innerText(), /Firing, acknowledged, silenced until/);

  engine.child.kill("SIGKILL");
  await page.locator("body.frozen").getByText("Engine silent, so these figures are old").waitFor();

  await page.getByRole("button", { name: "Light" }).click();
  assert.equal(await page.locator("html").getAttribute("data-theme"), "light");
  assert.deepEqual(faults, []);
  assert.deepEqual(
    requests.filter((url) => !url.startsWith(monitor.address)),
    [],
  );
});

test("a report", async (t) => {
  const { folder, rules, page, faults, requests } = await setUp(t, 22);
  const state = fileURLToPath(new URL("../fixtures/state-1", import.meta.url));
  execFileSync(env.VOLMON, ["replay", state, "--rules", rules, "--out", folder], { stdio: "pipe" });
  const address = pathToFileURL(join(folder, "report.html")).href;
  await page.goto(address);
  assert.equal(await implied(page).innerText(), "22.13");
  assert.equal(await page.locator(".alert .rule").innerText(), NAME);
  const { figures } = JSON.parse(await page.locator("#report").textContent())[0].view;
  const caveats = Object.entries(figures).filter(([, f]) => f.status === "ok" && f.reason);
  assert.ok(caveats.length > 5);
  const listed = (await page.locator("#caveats").innerText()).toLowerCase();
  for (const [metric, { reason }] of caveats)
    for (const caveat of reason.split("; "))
      assert.ok(listed.includes(caveat.toLowerCase()), metric);
  await page.locator('[data-metric="erp.1m"] .caveat').getByText("estimated on SPX").waitFor();
  await page.locator("#kernel .caveat").getByText("estimated on SPX").waitFor();
  await page.locator("#volatility canvas").hover({ force: true });
  await page.locator("#volatility .legend").getByText("2024-03-13 09:4").waitFor();
  await page.getByRole("button", { name: "1H" }).click();
  assert.match(page.url(), /range=1h/);
  assert.deepEqual(faults, []);
  assert.deepEqual(requests, [address]);
});

test("a study", async (t) => {
  const { folder, page, faults } = await setUp(t, 0);
  const day = (i) => new Date(Date.UTC(2024, 0, i)).toISOString().slice(0, 10);
  writeFileSync(
    join(folder, "in.csv"),
    "date,close\n" + Array.from({ length: 90 }, (_, i) => `${day(i)},${15 + (i % 7)}\n`).join(""),
  );
  execFileSync(
    env.VOLMON,
    ["study", "quality", "--index", join(folder, "in.csv"), "--out", folder],
    { stdio: "pipe" },
  );
  await page.goto(pathToFileURL(join(folder, "report.html")).href);
  await page.locator("canvas").waitFor();
  assert.match(await page.locator("tbody tr").innerText(), /official 1m\s+90\s/);
  assert.deepEqual(faults, []);
});
