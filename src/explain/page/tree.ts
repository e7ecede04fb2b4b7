import { type Bundle, type OutputFile, type Size, totalOf } from "../answer/bundle";

export type Metric = keyof Size;

/** The whole output, a file of it, a folder or package in that, or a module. */
export interface TreeNode extends Size {
  name: string;
  parent?: TreeNode;
  children: Map<string, TreeNode>;
  /** Set on a leaf, unless it stands for the runtime. */
  module?: number;
  /** Tells apart the packages, and the folders of the project. */
  hue: number;
}

const PROJECT_HUE = 215;

export function buildTree(bundle: Bundle): TreeNode {
  const root: TreeNode = {
    name: "All files",
    children: new Map(),
    hue: PROJECT_HUE,
    ...totalOf(bundle.files),
  };
  const labels = labelPackages(bundle);
  for (const file of bundle.files) addFile(bundle, root, file, labels);
  for (const file of root.children.values()) joinLoneFolders(file);
  return root;
}

/** A package goes by its name, wherever it is installed. Copies add their version, or else their folder. */
function labelPackages({ packages }: Bundle): string[] {
  const isUnique = (labels: string[], index: number) =>
    labels.indexOf(labels[index]) === labels.lastIndexOf(labels[index]);
  const names = packages.map(({ name }) => name);
  const versions = packages.map(({ name, version }) => (version ? `${name} ${version}` : name));
  return packages.map(({ name, folder }, index) => {
    if (isUnique(names, index)) return name;
    return isUnique(versions, index) ? versions[index] : `${versions[index]} in ${folder}`;
  });
}

function addFile(bundle: Bundle, root: TreeNode, file: OutputFile, labels: string[]): void {
  const fileNode = addTo(root, file.name, file, PROJECT_HUE);
  for (const part of file.parts) {
    if (part.bytes === 0) continue;
    const { name, package: owner } = bundle.modules[part.module];
    const { folder = ".", name: packageName = "" } = bundle.packages[owner ?? -1] ?? {};
    const inside = name.startsWith(`${folder}/`) ? name.slice(folder.length + 1).split("/") : [name];
    const steps = owner === undefined ? inside : [labels[owner], ...inside];
    const hue = owner === undefined ? PROJECT_HUE : hueOf(packageName);
    steps.reduce((parent, step) => addTo(parent, step, part, hue), fileNode).module = part.module;
  }
  const { bytes, gzipped } = totalOf(file.parts);
  const rest = { bytes: file.bytes - bytes, gzipped: file.gzipped - gzipped };
  if (rest.bytes > 0) addTo(fileNode, "(runtime)", rest, PROJECT_HUE);
}

function addTo(parent: TreeNode, name: string, size: Size, hue: number): TreeNode {
  const node = parent.children.get(name) ?? { name, parent, children: new Map(), hue, bytes: 0, gzipped: 0 };
  parent.children.set(name, node);
  return Object.assign(node, totalOf([node, size]));
}

/** Any hue but the project's blue. */
function hueOf(name: string): number {
  const hash = [...name].reduce((sum, character) => (sum * 31 + character.charCodeAt(0)) % 9973, 7);
  return (PROJECT_HUE + 40 + (hash % 280)) % 360;
}

/** A folder with one thing in it would cost a click and show nothing. */
function joinLoneFolders(parent: TreeNode): void {
  for (const node of parent.children.values()) {
    while (node.children.size === 1) {
      const [only] = node.children.values();
      Object.assign(node, {
        name: `${node.name}/${only.name}`,
        children: only.children,
        module: only.module,
      });
    }
    for (const child of node.children.values()) child.parent = node;
    joinLoneFolders(node);
  }
}

export function leavesOf(node: TreeNode): TreeNode[] {
  return node.children.size === 0 ? [node] : [...node.children.values()].flatMap(leavesOf);
}

/** From the root down to `node`. */
export function pathTo(node: TreeNode): TreeNode[] {
  return node.parent ? [...pathTo(node.parent), node] : [node];
}
