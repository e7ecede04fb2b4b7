import type { Compiler } from "../compiler/Compiler";
import { typeNotEnabled } from "../diagnostics/catalogue/render";
import { toError } from "../diagnostics/WebpackError";

/** Which types of library, or of chunk loading, have had their plugins applied to each compiler. */
export class EnabledTypes {
  private byCompiler = new WeakMap<object, Set<string>>();

  /** `option` lists the enabled types in a configuration. */
  constructor(private option: string) {}

  /** Lets a plugin register a custom type. It and `check` are static members of the public plugins. */
  readonly setEnabled = (compiler: Compiler, type: string): void => {
    this.of(compiler).add(type);
  };

  readonly check = (compiler: Compiler, type: string): void => {
    const types = this.of(compiler);
    if (!types.has(type)) throw toError(typeNotEnabled(type, this.option, [...types]));
  };

  /** Tells whether the type is new to the compiler. */
  enable(compiler: Compiler, type: string): boolean {
    const isNew = !this.of(compiler).has(type);
    this.setEnabled(compiler, type);
    return isNew;
  }

  private of(compiler: Compiler): Set<string> {
    let types = this.byCompiler.get(compiler);
    if (!types) this.byCompiler.set(compiler, (types = new Set()));
    return types;
  }
}
