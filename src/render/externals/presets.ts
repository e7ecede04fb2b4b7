/** `externalsPresets`: the modules that each platform has of its own. */
import { builtinModules } from "node:module";
import type { Compiler } from "../../compiler/Compiler";
import type { ExternalItemFunction } from "../../config/types";
import type { ModuleDependency } from "../../graph/ModuleDependency";
import { matchesPattern } from "../../support/glob";
import { ExternalsPlugin } from "./ExternalsPlugin";

const NODE_BUILT_IN = new RegExp(`^(node:.*|pnpapi|${builtinModules.join("|")})$`);
const WEB_URL = /^(\/\/|https?:\/\/|std:|jsr:|npm:)/;

const ELECTRON_MODULES = {
  common: "clipboard crash-reporter electron ipc native-image original-fs screen shell",
  main: `app auto-updater browser-window content-tracing dialog global-shortcut ipc-main menu menu-item
    power-monitor power-save-blocker protocol session tray web-contents electron/main`,
  preload: "desktop-capturer ipc-renderer remote web-frame electron/renderer",
  renderer: "desktop-capturer ipc-renderer remote web-frame electron/renderer",
};

/** In ES module output an `import` stays one, and a `require` gets a function made for it. */
function builtInType({ options }: Compiler) {
  return (dependency: ModuleDependency) =>
    options.output.module && dependency.category === "esm" ? "module-import" : "node-commonjs";
}

export class NodeTargetPlugin {
  static builtins = builtinModules;

  constructor(public type?: string) {}

  apply(compiler: Compiler): void {
    const usualType = builtInType(compiler);
    // A browser cannot load a file with an import statement for Node, so a universal bundle asks at run time.
    const asksAtRunTime = ({ type }: ModuleDependency) =>
      compiler.platform.universal &&
      compiler.options.output.environment.nodeBuiltinModuleGetter &&
      !type.startsWith("import()");
    const typeOf = (dependency: ModuleDependency) =>
      asksAtRunTime(dependency) ? "node-commonjs" : usualType(dependency);
    new ExternalsPlugin(this.type ?? typeOf, NODE_BUILT_IN).apply(compiler);
  }
}

export class BunTargetPlugin {
  apply(compiler: Compiler): void {
    new ExternalsPlugin(builtInType(compiler), [/^bun(:|$)/, NODE_BUILT_IN]).apply(compiler);
  }
}

export class DenoTargetPlugin {
  apply(compiler: Compiler): void {
    new ExternalsPlugin(builtInType(compiler), [WEB_URL, NODE_BUILT_IN]).apply(compiler);
  }
}

export class ElectronTargetPlugin {
  constructor(
    public context?: "main" | "preload" | "renderer",
    public type?: string,
  ) {}

  apply(compiler: Compiler): void {
    const names = `${ELECTRON_MODULES.common} electron/common ${this.context ? ELECTRON_MODULES[this.context] : ""}`;
    new ExternalsPlugin(this.type ?? builtInType(compiler), names.trim().split(/\s+/)).apply(compiler);
  }
}

export function applyExternalsPresets(compiler: Compiler): void {
  const { externalsPresets: presets } = compiler.options;
  if (presets.node) new NodeTargetPlugin().apply(compiler);
  if (presets.bun) new BunTargetPlugin().apply(compiler);
  if (presets.deno) new DenoTargetPlugin().apply(compiler);
  if (presets.electronMain) new ElectronTargetPlugin("main").apply(compiler);
  if (presets.electronPreload) new ElectronTargetPlugin("preload").apply(compiler);
  if (presets.electronRenderer) new ElectronTargetPlugin("renderer").apply(compiler);
  if (presets.electron) new ElectronTargetPlugin().apply(compiler);
  if (presets.nwjs) new ExternalsPlugin("node-commonjs", "nw.gui").apply(compiler);
  if (presets.web || presets.webAsync) {
    new ExternalsPlugin(urlType(compiler), [WEB_URL, /^#/]).apply(compiler);
  }
  if (presets.nodeModules) {
    new ExternalsPlugin(builtInType(compiler), installedPackages(compiler)).apply(compiler);
  }
}

function urlType({ options }: Compiler) {
  return (dependency: ModuleDependency) => {
    if (dependency.category === "url") return "asset";
    // Anywhere but in a URL, "#" starts a request for the "imports" of a package.
    if (dependency.request.startsWith("#")) return undefined;
    if (dependency.category === "css-import") return "css-import";
    return options.externalsPresets.webAsync ? "import" : "module-import";
  };
}

/** Matches the packages in node_modules that Node can load as they are. */
function installedPackages({ options }: Compiler): ExternalItemFunction {
  const preset = options.externalsPresets.nodeModules;
  const allowlist = (typeof preset === "object" && preset.allowlist) || [];
  const isBundled = (request: string) =>
    allowlist.some((rule) => {
      if (typeof rule === "function") return rule(request);
      return typeof rule === "string" ? rule === request : matchesPattern(request, rule);
    });
  return async ({ context, request, dependencyType, getResolve }) => {
    const namesPackage = /^(@[^/]+\/)?\w[^:!]*$/.test(request);
    if (!namesPackage || !["esm", "commonjs"].includes(dependencyType) || isBundled(request)) {
      return undefined;
    }
    const [packageName] = /^(@[^/]+\/)?[^/?#]+/.exec(request)!;
    const file: string | false = await getResolve()(context, request).catch(() => false);
    // An alias may lead into another package, where Node would not look.
    const isInstalled = file && file.replaceAll("\\", "/").includes(`/node_modules/${packageName}/`);
    return isInstalled && /\.([cm]?js|json|node)$/.test(file) ? true : undefined;
  };
}
