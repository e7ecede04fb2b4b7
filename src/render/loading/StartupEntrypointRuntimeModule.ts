import { TemplateRuntimeModule } from "../runtime/TemplateRuntimeModule";

/** Lets an entry whose runtime is in another chunk load the chunks that it needs, and then start. */
export class StartupEntrypointRuntimeModule extends TemplateRuntimeModule {
  constructor(isAsync: boolean) {
    super("chunks/startup-entrypoint", { inputs: { isAsync } });
  }
}
