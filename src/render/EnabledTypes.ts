import type { Compiler } from "../compiler/Compiler";
import { typeNotEnabled } from "../diagnostics/catalogue/render";
import { toError } from "../diagnostics/WebpackError";

/** Which types of library, or of chunk loading, have had their plugins applied to each compiler. */
export class EnabledTypes {
  private byCompiler = new WeakMap<object, Set<string>>();

  /** `option` lists the enabled types in a configuration. */
  constructor(private option: string) {}

  /** Tells whether the type is new to the compiler. */
  enable(compiler: Compiler, type: string): boolean {
    const types = this.of(compiler);
    return !types.has(type) && Boolean(types.add(type));
  }

  check(compiler: Compiler, type: string): void {
    const types = this.of(compiler);
    if (!types.has(type)) throw toError(typeNotEnabled(type, this.option, [...types]));
  }

  private of(compiler: Compiler): Set<string> {
    let types = this.byCompiler.get(compiler);
    if (!types) this.byCompiler.set(compiler, (types = new Set()));
    return types;
  }
}
