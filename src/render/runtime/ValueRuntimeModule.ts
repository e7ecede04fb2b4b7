import { RuntimeModule } from "../RuntimeModule";

/** Sets one property of `__webpack_require__` to an expression. */
export class ValueRuntimeModule extends RuntimeModule {
  constructor(
    name: string,
    private global: string,
    private expression: () => string,
    options: { fullHash?: boolean } = {},
  ) {
    super(name, RuntimeModule.STAGE_BASIC);
    this.fullHash = options.fullHash ?? false;
  }

  override shouldIsolate(): boolean {
    return false;
  }

  override generate(): string {
    return `${this.global} = ${this.expression()};`;
  }
}
