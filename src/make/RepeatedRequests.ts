import type { Module } from "../graph/Module";
import type { Eventually } from "../support/callbacks";
import { NormalModule } from "./NormalModule";
import type { ResolverOptions } from "./resolve/ResolverFactory";

/** The module, or undefined if each importer must ask for itself. A failed request is one: its error names the importer. */
export type Outcome = Eventually<Module | undefined>;

/** Most requests are made by many modules of one folder. This holds the outcome for the first of them. */
export class RepeatedRequests {
  private readonly byOptions = new Map<ResolverOptions, Map<string, Map<string, Outcome>>>();

  /** The outcomes, by request, of those that are resolved from `folder` with these very options. */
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
