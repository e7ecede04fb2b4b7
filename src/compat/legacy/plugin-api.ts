/** `compiler.plugin("after-emit", handler)`: how plugins listened before webpack 4 had hooks. */
import type { Compiler } from "../../compiler/Compiler";
import { unknownLegacyHook } from "../../diagnostics/catalogue/compat";
import { toError } from "../../diagnostics/WebpackError";
import { defineMethod } from "../../support/define-method";
import type { Foreign, ForeignFunction, OpenRecord } from "../../support/foreign";
import { noteTranslation } from "./notes";

type HookOwner = { hooks: OpenRecord; compiler?: Compiler; compilers?: Compiler[] };

/** These are asynchronous hooks today. */
const NEVER_HAD_CALLBACK = [
  "done",
  "finishModules",
  "optimizeChunkModules",
  "additionalChunkAssets",
  "afterOptimizeChunkAssets",
];

export function addLegacyPluginApi(target: object, knownCompiler?: Compiler): void {
  defineMethod(
    target,
    "plugin",
    function (this: HookOwner, events: string | string[], handler: ForeignFunction) {
      const compiler = knownCompiler ?? this.compiler ?? this.compilers?.[0] ?? (this as unknown as Compiler);
      for (const event of [events].flat()) listen(this, compiler, event, handler);
    },
  );
}

function listen(owner: HookOwner, compiler: Compiler, event: string, handler: ForeignFunction): void {
  const name = event.replace(/[- ](\w)/g, (_, letter: string) => letter.toUpperCase());
  const hook = owner.hooks[name];
  if (!hook?.tap) throw toError(unknownLegacyHook(event));

  // The hook of a MultiCompiler is of the kind of those that it forwards to.
  const isSync = (hook.hooks?.[0] ?? hook).constructor.name.startsWith("Sync");
  const takesCallback = !isSync && !NEVER_HAD_CALLBACK.includes(name);
  const method = takesCallback ? "tapAsync" : "tap";
  noteTranslation(compiler, `.plugin("${event}", handler)`, `.hooks.${name}.${method}("Name", handler)`);
  hook[method](handler.name || `plugin("${event}")`, (...args: Foreign[]) => {
    for (const argument of args) {
      if (argument?.hooks && !argument.plugin) addLegacyPluginApi(argument, compiler);
    }
    if (name === "beforeResolve" || name === "afterResolve") {
      return adaptWaterfall(handler, owner, args[0], args[1]);
    }
    // The handler of "watch-run" got the watch session, and read the compiler from it.
    if (name === "watchRun") args[0] = Object.create(compiler, { compiler: { value: compiler } });
    return handler.apply(owner, args);
  });
}

/** These handlers passed the request on to keep it, and nothing to drop it. */
function adaptWaterfall(
  handler: ForeignFunction,
  owner: HookOwner,
  data: object,
  callback: ForeignFunction,
): void {
  handler.call(owner, data, (error: unknown, result?: object) => {
    if (result) Object.assign(data, result);
    callback(error, result ? undefined : false);
  });
}
