/** webpack has a subclass of NormalModule for each language. Ours are all one class, so `instanceof` goes by `type`. */
import { NormalModule } from "../../make/NormalModule";

function forTypes(name: string, types: RegExp): typeof NormalModule {
  const moduleClass = class extends NormalModule {
    static override [Symbol.hasInstance](value: unknown): boolean {
      // A plugin's own subclass has only its own instances.
      if (this !== moduleClass) return Function.prototype[Symbol.hasInstance].call(this, value);
      return value instanceof NormalModule && types.test(value.type);
    }
  };
  return Object.defineProperty(moduleClass, "name", { value: name });
}

export const AssetModule = forTypes("AssetModule", /^asset/);
export const AsyncWasmModule = forTypes("AsyncWasmModule", /^webassembly\/(async|source)$/);
export const JavascriptModule = forTypes("JavascriptModule", /^javascript\//);
export const JsonModule = forTypes("JsonModule", /^json$/);
export const SyncWasmModule = forTypes("SyncWasmModule", /^webassembly\/sync$/);
