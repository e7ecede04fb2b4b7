/** The objects that a loader such as mini-css-extract-plugin's leaves on its module, as data and back. */
import type { Compilation } from "../../compiler/Compilation";
import type { Dependency } from "../../graph/Dependency";
import { dependencyOfType, ModuleDependency } from "../../graph/ModuleDependency";
import type { NestedRequest } from "../../make/nested-requests";
import { type Registration, registrations } from "./serializers";

/** What the serializer that its plugin registered wrote of a dependency. */
export interface StoredDependency {
  className: string;
  values: unknown[];
  members: Pick<Dependency, "weak" | "optional" | "loc">;
}

export interface StoredRequest extends Omit<NestedRequest, "dependencies"> {
  type: string;
  category: string;
  members: Pick<ModuleDependency, "request" | "attributes" | "phase">;
}

const classNameOf = ({ request, name }: Registration): string => `${request} ${name}`;

function isRegistration(entry: object | undefined): entry is Registration {
  return entry !== undefined && "serializer" in entry;
}

/** Undefined if a plugin has not said how its class is stored. */
export function storeDependencies(dependencies: Dependency[]): StoredDependency[] | undefined {
  const stored: StoredDependency[] = [];
  for (const dependency of dependencies) {
    const registration = registrations.get(dependency.constructor as never);
    // Their serializers leave the request to the base class, which in mypack writes nothing.
    if (!isRegistration(registration) || dependency instanceof ModuleDependency) return undefined;
    const values: unknown[] = [];
    const context = { write: (value: unknown) => (values.push(value), context) };
    try {
      registration.serializer.serialize(dependency, context);
    } catch {
      // It wants more of webpack's serializer than `write`.
      return undefined;
    }
    const { weak, optional, loc } = dependency;
    stored.push({ className: classNameOf(registration), values, members: { weak, optional, loc } });
  }
  return stored;
}

/** Undefined if a class is not registered in this process, or cannot read what it wrote. */
export function restoreDependencies(stored: StoredDependency[]): Dependency[] | undefined {
  const known = [...registrations.values()].filter(isRegistration);
  const dependencies: Dependency[] = [];
  for (const { className, values, members } of stored) {
    const candidates = known.filter((each) => classNameOf(each) === className);
    // Two installed copies of a plugin register one name, and each knows only its own class.
    if (candidates.length !== 1) return undefined;
    let position = 0;
    try {
      const dependency = candidates[0].serializer.deserialize({ read: () => values[position++] });
      dependencies.push(Object.assign(dependency as Dependency, members));
    } catch {
      return undefined;
    }
  }
  return dependencies;
}

/** Undefined if one is more than a plain request. A module of `loadModule` must be in the graph to emit its files. */
export function storeRequests(
  { dependencyFactories, params }: Compilation,
  requests: Iterable<NestedRequest>,
): StoredRequest[] | undefined {
  const stored: StoredRequest[] = [];
  for (const { dependencies, ...rest } of requests) {
    const [dependency] = dependencies;
    const factory = dependencyFactories.get(dependency.constructor as never) ?? params.normalModuleFactory;
    const isPlain = dependency instanceof ModuleDependency && factory === params.normalModuleFactory;
    if (!isPlain || dependency.category === "loader") return undefined;
    const { type, category, request, attributes, phase } = dependency;
    stored.push({ ...rest, type, category, members: { request, attributes, phase } });
  }
  return stored;
}

const requestClasses = new Map<string, typeof ModuleDependency>();

export function restoreRequest({ type, category, members, ...rest }: StoredRequest): NestedRequest {
  const key = `${type} ${category}`;
  if (!requestClasses.has(key)) requestClasses.set(key, dependencyOfType(type, category));
  const dependency = Object.assign(new (requestClasses.get(key)!)(members.request), members);
  return { ...rest, dependencies: [dependency] };
}
