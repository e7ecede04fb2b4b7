// The script of the report: connects the controls of the page to the Report.
import type { Bundle } from "../answer/bundle";
import { byId } from "./dom";
import { Report } from "./Report";
import type { Metric } from "./tree";

const bundles: Bundle[] = JSON.parse(byId("data").textContent!);
const report = new Report();
const search = byId<HTMLInputElement>("search");
const build = byId<HTMLSelectElement>("build");
const chosenMetric = () => document.querySelector<HTMLInputElement>("#metric :checked")!.value as Metric;

build.hidden = bundles.length === 1;
build.append(...bundles.map(({ name }, index) => new Option(name || `Configuration ${index + 1}`)));
build.addEventListener("change", () => report.show(bundles[build.selectedIndex], chosenMetric()));
byId("metric").addEventListener("change", () => report.setMetric(chosenMetric()));
search.addEventListener("input", () => report.search(search.value));
window.addEventListener("resize", () => report.draw());

document.addEventListener("keydown", (event) => {
  if (event.target === search) {
    if (event.key === "Enter" || event.key === "ArrowDown") byId("matches").querySelector("button")?.focus();
    if (event.key === "Enter") event.preventDefault();
  } else if (event.key === "/") {
    event.preventDefault();
    search.focus();
  } else if (event.key === "Escape" || event.key === "Backspace") {
    report.zoomOut();
  }
});

report.show(bundles[0], chosenMetric());
