import { RuntimeModule } from "../RuntimeModule";
import { type TemplateInputs, TemplateUse } from "./templates";

export interface TemplateModuleOptions {
  /** Shown in stats. By default the template's file name, with spaces for hyphens. */
  name?: string;
  stage?: number;
  fullHash?: boolean;
  dependentHash?: boolean;
  inputs?: TemplateInputs;
}

/** A runtime module whose code is a file of runtime-templates/. The helpers that it calls come with it. */
export class TemplateRuntimeModule extends RuntimeModule {
  /** Those of the runtime that the module is part of, for `$uses`. */
  requirements: ReadonlySet<string> = new Set();
  private inputs: TemplateInputs | undefined;

  constructor(
    private template: string,
    options: TemplateModuleOptions = {},
  ) {
    super(options.name ?? template.replace(/.*\//, "").replaceAll("-", " "), options.stage);
    this.fullHash = options.fullHash ?? false;
    this.dependentHash = options.dependentHash ?? false;
    this.inputs = options.inputs;
  }

  /** For subclasses whose inputs depend on the chunk. */
  protected createInputs(): TemplateInputs {
    return {};
  }

  /** Asked again as long as the requirements grow, since conditions may depend on them. */
  needs(): string[] {
    return this.use().needs();
  }

  override shouldIsolate(): boolean {
    return this.use().declares();
  }

  override generate(): string {
    return this.use().render(this.compilation.outputOptions.environment);
  }

  private use(): TemplateUse {
    return new TemplateUse(this.template, (this.inputs ??= this.createInputs()), this.requirements);
  }
}
