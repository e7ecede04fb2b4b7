import type { Module } from "../graph/Module";
import type { Eventually } from "../support/callbacks";
import { NormalModule } from "./NormalModule";
import type { ResolverOptions } from "./resolve/ResolverFactory";

/** The module, or undefined if each importer must ask for itself. A failed request is one: its error names the importer. */
export type Outcome = Eventually<Module | undefined>;

/** Many modules of one folder make the same request, such as "react". The first resolves it, and the others reuse that. */
export class RepeatedRequests {
  private readonly byOptions = new Map<ResolverOptions, Map<string, Map<string, Outcome>>>();

  /** The outcome of each request that was resolved from `folder` with this same options object. */
  from(folder: string, options: ResolverOptions): Map<string, Outcome> {
    let byFolder = this.byOptions.get(options);
    if (!byFolder) this.byOptions.set(options, (byFolder = new Map()));
    let byRequest = byFolder.get(folder);
    if (!byRequest) byFolder.set(folder, (byRequest = new Map()));
    return byRequest;
  }
}

export function noteOutcome(outcomes: Map<string, Outcome>, request: string, making: Outcome): void {
  const note = (module?: Module) => {
    // What a plugin supplies, such as an external, may depend on the kind of dependency.
    const shared = module instanceof NormalModule ? module : undefined;
    outcomes.set(request, shared);
    return shared;
  };
  if (making instanceof Promise) outcomes.set(request, making.catch(() => undefined).then(note));
  else note(making);
}
