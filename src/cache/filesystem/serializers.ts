import type { Foreign } from "../../support/foreign";

/** `webpack.util.serialization`: how plugins say that their classes can be stored. The cache uses it for dependencies. */
type Constructor = new (...args: Foreign[]) => Foreign;

export interface ObjectSerializer {
  serialize(value: Foreign, context: Foreign): void;
  deserialize(context: Foreign): Foreign;
}

export interface Registration {
  /** With `name`, identifies the class across processes. */
  request: string;
  name: string | null;
  serializer: ObjectSerializer;
}

export const NOT_SERIALIZABLE = {};

export const registrations = new Map<Constructor, Registration | typeof NOT_SERIALIZABLE>();
/** Each loads the code that registers the requests which its pattern matches. */
export const loaders = new Map<RegExp, (request: string) => boolean>();

export function register(
  constructor: Constructor,
  request: string,
  name: string | null,
  serializer: ObjectSerializer,
): void {
  registrations.set(constructor, { request, name, serializer });
}

export function registerNotSerializable(constructor: Constructor): void {
  registrations.set(constructor, NOT_SERIALIZABLE);
}

export function registerLoader(pattern: RegExp, load: (request: string) => boolean): void {
  loaders.set(pattern, load);
}

/** For a class that has `serialize` and `deserialize` methods of its own. */
export function makeSerializable(
  constructor: Constructor & Partial<ObjectSerializer>,
  request: string,
  name: string | null = null,
): void {
  register(constructor, request, name, {
    serialize: (value, context) => value.serialize(context),
    deserialize(context) {
      if (constructor.deserialize) return constructor.deserialize(context);
      const value = new constructor();
      value.deserialize(context);
      return value;
    },
  });
}
