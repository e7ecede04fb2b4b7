import { countOf, formatSize } from "../../diagnostics/format";
import { type Subject, answerWhy } from "../answer/answer";
import { type Bundle, type Size, findDuplicates, totalOf } from "../answer/bundle";
import { describeAnswer, describeSize } from "../answer/describe";
import { button, byId, element } from "./dom";
import { type Metric, type TreeNode, buildTree, leavesOf, pathTo } from "./tree";
import { Treemap, type TreemapView } from "./Treemap";

interface Row extends Size {
  name: string;
  onPress(): void;
}

const ROWS_SHOWN = 50;
const PACKAGES_SHOWN = 12;

/** The list is narrow, and a file of a package is known well enough by the package's name. */
const shorten = (text: string) => text.replace(/(?<=^| )(?:\.+\/)+node_modules\/(?=\S+\/)/g, "");

/** The state of the page, and the lists beside the map. */
export class Report {
  private readonly treemap = new Treemap(byId("map"), (node) => this.choose(node));
  private bundle!: Bundle;
  private leaves!: TreeNode[];
  private view!: TreemapView;
  private query = "";

  show(bundle: Bundle, metric: Metric): void {
    const root = buildTree(bundle);
    this.bundle = bundle;
    this.leaves = leavesOf(root).filter((leaf) => leaf.module !== undefined);
    this.view = { focus: root, metric };
    const modules = bundle.modules.filter((module) => module.isIncluded).length;
    const counts = `${countOf(bundle.files.length, "file")}, ${countOf(modules, "module")}`;
    byId("totals").textContent = `${counts}, ${describeSize(root)}`;
    byId("answer").replaceChildren();
    this.setMetric(metric);
  }

  setMetric(metric: Metric): void {
    this.view.metric = metric;
    this.listPackages();
    this.search(this.query);
  }

  search(query: string): void {
    this.query = query;
    const words = query.toLowerCase().split(/\s+/).filter(Boolean);
    const nameOf = (leaf: TreeNode) => this.bundle.modules[leaf.module!].name;
    const found = this.leaves.filter((leaf) =>
      words.every((word) => nameOf(leaf).toLowerCase().includes(word)),
    );
    this.view.matching = words.length > 0 ? new Set(found.flatMap(pathTo)) : undefined;
    if (words.length === 0) {
      byId("matches").replaceChildren();
    } else {
      const rows = found.map((leaf) => ({
        ...totalOf([leaf]),
        name: shorten(nameOf(leaf)),
        onPress: () => this.reveal(leaf),
      }));
      const title = `${countOf(found.length, "module")} found, ${formatSize(totalOf(found)[this.view.metric])}`;
      byId("matches").replaceChildren(element("h2", "", title), ...this.drawRows(rows, ROWS_SHOWN));
    }
    this.draw();
  }

  zoomOut(): void {
    const { focus } = this.view;
    this.view.focus = focus.parent ?? focus;
    this.draw(focus);
  }

  draw(preferred?: TreeNode): void {
    const steps = pathTo(this.view.focus).map((node) => button("", () => this.zoomTo(node), node.name));
    byId("path").replaceChildren(...steps);
    this.treemap.draw(this.view, preferred);
  }

  private zoomTo(node: TreeNode): void {
    this.view.focus = node;
    this.draw();
    byId("map").querySelector("button")?.focus();
  }

  /** A folder is zoomed into, and anything inside a file is explained. */
  private choose(node: TreeNode): void {
    if (node.children.size > 0) this.view.focus = node;
    this.view.selected = node;
    const modules = leavesOf(node).flatMap((leaf) => leaf.module ?? []);
    const isInsideFile = node.parent?.parent !== undefined;
    if (isInsideFile && modules.length > 0) {
      const folder = pathTo(node)
        .slice(2)
        .map(({ name }) => name)
        .join("/");
      this.explain({
        name: node.module === undefined ? folder : this.bundle.modules[node.module].name,
        modules,
      });
    }
    this.draw();
  }

  private reveal(leaf: TreeNode): void {
    this.view.focus = leaf.parent!;
    this.choose(leaf);
  }

  private explain(subject: Subject): void {
    const { headline, sections } = describeAnswer(answerWhy(this.bundle, subject));
    const details = sections.flatMap(({ label, lines }) => [
      element("h3", "", label),
      ...lines.map((line) => element("p", "", shorten(line))),
    ]);
    byId("answer").replaceChildren(element("h2", "", shorten(headline)), ...details);
    byId("answer").scrollIntoView({ block: "nearest" });
  }

  private listPackages(): void {
    const { modules, packages } = this.bundle;
    const leavesOfPackage = packages.map((): TreeNode[] => []);
    for (const leaf of this.leaves) leavesOfPackage[modules[leaf.module!].package ?? -1]?.push(leaf);
    const rowOf = (index: number, name: string): Row => {
      const own = () => modules.flatMap((module, at) => (module.package === index ? [at] : []));
      return {
        ...totalOf(leavesOfPackage[index]),
        name,
        onPress: () => this.explain({ name, modules: own() }),
      };
    };
    const labelOf = (index: number) => `${packages[index].name} ${packages[index].version ?? ""}`.trim();

    const duplicates = findDuplicates(this.bundle).flatMap((copies) =>
      this.drawRows(
        copies.map((copy) => rowOf(copy, `${labelOf(copy)} in ${packages[copy].folder}`)),
        ROWS_SHOWN,
      ),
    );
    const none = element("p", "size", "None.");
    byId("duplicates").replaceChildren(
      element("h2", "", "Packages bundled twice"),
      ...(duplicates.length > 0 ? duplicates : [none]),
    );
    const largest = this.drawRows(
      packages.map((_, index) => rowOf(index, labelOf(index))).filter((row) => row.bytes > 0),
      PACKAGES_SHOWN,
    );
    byId("largest").replaceChildren(
      ...(largest.length > 0 ? [element("h2", "", "Largest packages"), ...largest] : []),
    );
  }

  private drawRows(rows: Row[], limit: number): HTMLElement[] {
    const { metric } = this.view;
    const shown = rows.toSorted((a, b) => b[metric] - a[metric]).slice(0, limit);
    return shown.map((row) =>
      button(
        "row",
        row.onPress,
        element("span", "", row.name),
        element("span", "size", formatSize(row[metric])),
      ),
    );
  }
}
