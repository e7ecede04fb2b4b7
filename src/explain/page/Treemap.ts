import { formatSize } from "../../diagnostics/format";
import { describeSize } from "../answer/describe";
import { element } from "./dom";
import { type Rectangle, layOut } from "./layout";
import { type Metric, type TreeNode, pathTo } from "./tree";

export interface TreemapView {
  focus: TreeNode;
  metric: Metric;
  selected?: TreeNode;
  /** During a search: the nodes that are, or hold, a match. */
  matching?: Set<TreeNode>;
}

// In pixels. Cells that would be too small to see are not made, which bounds their number by the screen's size.
const LABEL_HEIGHT = 21;
const NARROWEST_LABEL = 36;
const SMALLEST_AREA = 80;
const PADDING = 3;
const DEEPEST_LEVEL = 3;

const ARROW_STEPS: Record<string, number | undefined> = {
  ArrowRight: 1,
  ArrowDown: 1,
  ArrowLeft: -1,
  ArrowUp: -1,
};

/** Draws the children of one node as buttons, with a preview of what each holds. */
export class Treemap {
  private readonly nodes = new WeakMap<Element, TreeNode>();
  private buttons: HTMLElement[] = [];

  constructor(
    private readonly container: HTMLElement,
    onChoose: (node: TreeNode) => void,
  ) {
    container.addEventListener("click", ({ target }) => {
      const node = this.nodes.get((target as Element).closest(".cell")!);
      if (node) onChoose(node);
    });
    container.addEventListener("keydown", (event) => {
      const step = ARROW_STEPS[event.key];
      if (!step) return;
      event.preventDefault();
      const index = this.buttons.indexOf(event.target as HTMLElement);
      this.buttons.at((index + step) % this.buttons.length)?.focus();
    });
  }

  /** If the keyboard is in the map, it stays there: on `preferred` where that is shown. */
  draw(view: TreemapView, preferred = view.selected): void {
    const hadKeyboard = this.container.contains(document.activeElement);
    const { clientWidth: width, clientHeight: height } = this.container;
    this.buttons = this.drawChildren(view.focus, { left: 0, top: 0, width, height }, view, 0);
    this.container.replaceChildren(...this.buttons);
    const current = this.buttons.find((cell) => this.nodes.get(cell) === preferred) ?? this.buttons[0];
    for (const cell of this.buttons) cell.tabIndex = cell === current ? 0 : -1;
    if (hadKeyboard) current?.focus();
  }

  private drawChildren(parent: TreeNode, space: Rectangle, view: TreemapView, depth: number): HTMLElement[] {
    const { metric } = view;
    const children = [...parent.children.values()].filter((node) => node[metric] > 0);
    children.sort((a, b) => b[metric] - a[metric]);
    const boxes = layOut(
      children.map((node) => node[metric]),
      space,
    );
    return children.flatMap((node, index) => {
      const box = boxes[index];
      return box.width * box.height < SMALLEST_AREA ? [] : [this.drawCell(node, box, view, depth)];
    });
  }

  private drawCell(node: TreeNode, box: Rectangle, view: TreemapView, depth: number): HTMLElement {
    const cell = element(depth === 0 ? "button" : "span", "cell");
    const path = pathTo(node)
      .slice(1)
      .map(({ name }) => name);
    this.nodes.set(cell, node);
    cell.title = `${path.join(" › ")}\n${describeSize(node)}`;
    cell.ariaLabel = `${node.name}, ${describeSize(node)}`;
    for (const [side, pixels] of Object.entries(box)) cell.style.setProperty(side, `${pixels}px`);
    cell.style.setProperty("--hue", String(node.hue));
    cell.style.setProperty("--depth", String(depth));
    cell.classList.toggle("selected", node === view.selected);
    cell.classList.toggle("overhead", node.children.size === 0 && node.module === undefined);
    const isUnmatched =
      view.matching && !view.matching.has(node) && (depth === 0 || view.matching.has(node.parent!));
    cell.classList.toggle("unmatched", Boolean(isUnmatched));
    if (box.width >= NARROWEST_LABEL && box.height >= LABEL_HEIGHT) {
      cell.append(
        element("span", "label", node.name, element("span", "size", formatSize(node[view.metric]))),
      );
    }
    const inner = {
      left: PADDING,
      top: LABEL_HEIGHT,
      width: box.width - 2 * PADDING,
      height: box.height - LABEL_HEIGHT - PADDING,
    };
    if (depth < DEEPEST_LEVEL && inner.width >= NARROWEST_LABEL && inner.height >= LABEL_HEIGHT) {
      cell.append(...this.drawChildren(node, inner, view, depth + 1));
    }
    return cell;
  }
}
