// TypeScript programs whose meaning is tsc's. Each pushes what it sees to the global `seen`.

const decorators = { experimentalDecorators: true, emitDecoratorMetadata: true };
const RECORDS_METADATA = `
  const nameOf = (type: any): any => (Array.isArray(type) ? type.map(nameOf) : type?.name);
  (Reflect as any).metadata = (key: string, type: any) => (_: any, member: any) => void seen.push([String(member), key, nameOf(type)]);
  const d: any = () => {};`;

/** `needsProgram` marks those that tsc compiles otherwise when it sees one file at a time. */
const PROGRAMS = {
  "exported variables of a namespace": {
    "index.ts": `namespace Counter {
        export let count = 0, unset: number, step = count + 1
        export var old = 1
        export const { a, b: [c = a], ...rest }: any = { a: 1, b: [], z: 26 }, [first] = [5]
        export const self = function (this: any) { return this === Counter }
        export function add() { count += step; old++; [unset] = [count]; ({ old = 7 } = {} as any); return { count, c } }
        export function shadow(count: number, Counter = 3) { for (const step of [9]) count += step; return count + Counter + old }
        export function loop() { for (count of [40]); return self() }
      }
      Counter.step = 2
      seen.push(Counter.add(), Counter.shadow(1), Counter.loop(), Object.entries(Counter).filter(([, v]) => typeof v != "function"))`,
  },
  "merged namespaces": {
    "index.ts": `const x = "outer", hidden = "outer";
      namespace A { export const x = 1; const hidden = 2; export function f() { return x } export class K {} export enum E { P } }
      namespace A { export const y = [x, f(), hidden, new K() instanceof K]; export enum E { Q = 5, R = P + 9 } }
      namespace A.B.C { export let deep = x + 1; }
      namespace A { export namespace B { export const viaC = C.deep; } export interface Only {} namespace Types { export type T = 1 } }
      namespace A.A { export const same = x; }
      namespace Empty { export type T = 1; }
      namespace Declared { export declare let later: number; export const read = () => later; }
      Declared.later = 4;
      seen.push(A.y, A.E, A.B, A.A, Object.keys(A), Declared.read());`,
  },
  "namespaces merged with classes, functions and enums": {
    "index.ts": `import { Album, build, Color } from "./lib"; import Main from "./lib";
      build.suffix = "!";
      seen.push(new Album.Label().name, Album.made, build("a"), Color.mix(), Color[1], Main.version);`,
    "lib.ts": `export class Album { static made = 1 } export namespace Album { export class Label { name = "l" } }
      export function build(text: string): string; export function build(text: any) { return text + build.suffix }
      export namespace build { export let suffix = ""; }
      const Red = "outer"; export enum Color { Red = 1, Blue } export namespace Color { export const mix = () => [Red, Color.Blue] }
      function Main() {} namespace Main { export let version = 3; version++ } export default Main;`,
  },
  enums: {
    "index.ts": `const two = 2, text = "t"; let changing = 7;
      enum A { X = "x", Y = X + "y", Z = \`\${Y}\${two}\`, T = text, "with-dash" = 4, Next }
      enum B { FromA = A.X, Shift = 1 << two, Not = ~Shift, Minus = -1, Zero, Length = "abc".length, Own = Length * changing, Inf = 1 / 0 }
      enum B { More = Shift | 1, B = 9, Self = B + 1 }
      function local() { enum A { Inner = 3 } { enum A { Block } seen.push(A) } return A }
      const early = () => C.One; seen.push(early())
      const enum C { One = 1, Negative = -2, Text = "c" }
      C.Negative.toFixed()
      seen.push(A, B, local(), 2 - C.Negative, C["Text"], C.One.toString());`,
    needsProgram: true,
  },
  "enums in one file": {
    "index.ts": `enum A { X = "x", N = 2, M } enum B { FromA = A.X, Sum = A.N + A.M, Length = "abc".length }
      const enum C { One = 1 } export enum D { P } export enum D { Q = 4 } seen.push(A, B, C.One, D);`,
  },
  "ambient const enums": {
    "index.ts": `/// <reference path="./.hidden/referenced.d.ts" />
      import { FromTypes, Passed, Space } from "./types"; import * as all from "./types"; import { Level, log } from "pkg";
      import { Declared } from "./source"; import { Virtual } from "virtual"; import Alias = Global.Inner; import { Old } from "old";
      declare const enum Here { A = 1, B, S = "s" } declare namespace N { const enum Deep { D = Here.B * 2 } }
      enum Mine { Text = Here.S, Other = FromTypes.Text }
      seen.push(Here.B, Here.S, N.Deep.D, FromTypes.Text, all.FromTypes.Next, Passed.P, Space.Kind.K, Level.Warn, log(), Declared.D);
      seen.push(Flag.On, Global.Inner.I, Alias.I, Virtual.V, Referenced.R, Added.A, Old.O, Typed.T, Mine);`,
    "types.d.ts": `export const enum FromTypes { Text = "t", Start = 4, Next } export * from "./more";
      export namespace Space { const enum Kind { K = -1 } } declare global { const enum Added { A = 12 } }`,
    "more.d.ts": "declare const enum Inner { P = 8 } export { Inner as Passed };",
    "source.ts": 'seen.push("loaded"); export declare const enum Declared { D = 6 }',
    "globals.d.ts": `declare const enum Flag { On = 1 << 3 } declare namespace Global { const enum Inner { I = Flag.On + 1 } }
      declare module "virtual" { export const enum Virtual { V = "v" } }`,
    ".hidden/referenced.d.ts": "declare const enum Referenced { R = 11 }",
    "node_modules/pkg/package.json": '{ "main": "lib.js", "types": "lib.d.ts" }',
    "node_modules/pkg/lib.js": 'exports.log = () => "log";',
    "node_modules/pkg/lib.d.ts":
      "export declare const enum Level { Warn = 30 } export declare function log(): string;",
    "node_modules/@types/old/index.d.ts": "declare namespace old { const enum Old { O = 2 } } export = old;",
    "node_modules/@types/typed/index.d.ts": "declare const enum Typed { T = 13 }",
    options: { types: ["typed"] },
    needsProgram: true,
  },
  "imported enums": {
    "index.ts": `import { Kind, Plain, BASE } from "./kinds"; export const late = 1;
      enum Copy { A = Plain.A, B = BASE, C } seen.push(Kind.Leaf, Copy); export const enum Back { B = 5 }`,
    "kinds.ts": `import { Back } from "./index"; seen.push(Back.B);
      export const enum Kind { Leaf = Back.B + 1 } export enum Plain { A = "a" } export const BASE = 10;`,
    needsProgram: true,
  },
  "unused imports": {
    "index.ts": `import { T } from "./a"; import {} from "./b"; export {} from "./c"; import { type U } from "./d"; import "./e";
      import * as f from "./f"; export { type U } from "./g"; import type H from "./h"; import { value } from "./i";
      let t: T | U | H | typeof f | typeof value; function g(value: number) { return value } seen.push(g(1));`,
    ...Object.fromEntries(
      [..."abcdefghi"].map((name) => [
        `${name}.ts`,
        `seen.push("${name}"); export type T = 1; export type U = 1; export const value = 1; export default class {}`,
      ]),
    ),
  },
  aliases: {
    "index.ts": `import * as lib from "./lib"; import * as unused from "./loud";
      namespace Shapes { export namespace Flat { export class Square {} export interface Shape {} export let count = 1 } }
      import Flat = Shapes.Flat; import Square = Flat.Square; import Shape = Flat.Shape; import Loud = unused.Loud;
      namespace Other { export import Again = Shapes.Flat; export import Type = Flat.Shape; import inner = lib.Inner; export const got = [inner.x, Again.count] }
      const square: Shape | Loud = new Square(); seen.push(square instanceof Flat.Square, Object.keys(Other), Other.got, lib.Out.x);`,
    "lib.ts": "export namespace Inner { export const x = 2 } export import Out = Inner;",
    "loud.ts": 'seen.push("loud"); export class Loud {}',
  },
  "import = and export =": {
    "index.ts": `import make = require("./make"); import unused = require("./loud"); import Late = require("./late");
      let u: typeof unused; seen.push(make(), make.extra, new Late().n, (function (this: any) { return this === undefined })());`,
    "make.ts": `import { n } from "./n"; function make() { return n } namespace make { export let extra = 2 } export = make;`,
    "late.ts": "export = Late; class Late { n = 3 }",
    "n.ts": "export const n = 1;",
    "loud.ts": 'seen.push("loud"); export {};',
    needsCommonJs: true,
  },
  "fields and parameter properties": {
    "index.ts": `class Base { constructor() { (this as any).init?.() } set hooked(v: number) { seen.push("setter") } static set s(v: number) { seen.push("static") } }
      class Child extends Base { size!: number; declare told: string; hooked = 1; static s = 2; static bare: number; #own = 4;
        constructor(public a: number, private readonly b = a + 1, plain?: number) { super(); seen.push(this.a, this.#own) }
        init() { this.size = 5; this.told = "t" } }
      abstract class Shape { abstract area: number; abstract f(): void; ["com" + "puted"] = 1 } class Real extends Shape { area = 1; f() {} }
      seen.push(Object.entries(new Child(1)), Object.keys(Child), Object.entries(new Real()));`,
  },
  "legacy decorators": {
    "index.ts": `import { note, log } from "./note"; import Unnamed from "./unnamed";
      const replace = (C: any): any => class extends C { replaced = true };
      @note("class") @replace export class A { static self = () => A;
        @note("field") f = 1; @note("static") static s = 2; @note("getter") get g() { return 1 }
        @note("outer") @((_: any, __: any, d: any): any => ({ ...d, value: () => "wrapped" })) m(@note("parameter") p?: number) {}
        constructor(@note(log) log?: string) {} }
      namespace N { export const label = "inner"; @note(label) @replace export class B {} }
      seen.push(new A().m(), { ...new A() }, A.self() === A, { ...new N.B() }, typeof Unnamed);`,
    "note.ts": `export const log = "log";
      export const note = (label: string): any => (_: any, key: any, more: any) => void seen.push([label, key, typeof more]);`,
    "unnamed.ts": 'import { note } from "./note"; @note("unnamed") export default class {}',
    options: { experimentalDecorators: true },
  },
  "decorated fields whose keys are not names": {
    "index.ts": `import { far } from "./far"; ${RECORDS_METADATA}
      const note: any = (target: any, key: any) => void seen.push([typeof target, typeof key, String(key)]);
      const k = "z", s = Symbol("s"); let count = 0; const next = (): any => "n" + count++;
      class A { @note static [far]: string = "static"; @note [k] = 1; @note [s]: number = 2; @note ["lit"] = 3
        @note @d readonly "a-b": boolean = true; @note 5 = 5; @note [next()]!: Date; @note[next()]=6; @note static "t" = 7; @note [next()]() {} }
      seen.push({ ...new A() }, new A()[s], A[far], A.t, count);`,
    "far.ts": 'export const far = "far";',
    options: decorators,
  },
  "metadata of local types": {
    "index.ts": `import { Service } from "./service"; import * as all from "./service"; ${RECORDS_METADATA}
      type Id = string; type Branded = number & { brand: 1 }; type List = Id[]; type Same = K; interface Shape {} interface Call { (): void }
      enum N { A } enum S { A = "a" } class K {} namespace Space { export class In {} }
      @d class A<T> { @d a!: Id; @d b!: Shape; @d c!: N; @d e!: S; @d f!: K | null; @d g!: "a" | "b"; @d h!: Branded; @d i!: List;
        @d j!: Same; @d k!: Call; @d l!: T; @d m!: Date; @d n!: Space.In; @d o!: string | undefined; @d p!: readonly K[];
        @d q!: S.A; @d r!: Record<string, 1>; @d s!: all.Service; @d t = 1; @d u!: 1 | "a"; @d v!: true; @d w!: bigint;
        @d async run(first: Service, ...rest: string[]) {} @d is(x: unknown = 1): x is K { return true }
        @d get z(): Id { return "" } set z(v: Id) {}
        constructor(private service: Service, flag?: boolean) {} }`,
    "service.ts": "export class Service {}",
    options: decorators,
  },
  "metadata of imported types": {
    "index.ts": `import { Shape, Id, Role, Service, Both } from "./barrel"; import { Only } from "./only"; ${RECORDS_METADATA}
      class A { @d a!: Shape; @d b!: Id; @d c!: Role; @d e!: Service; @d f!: Both; @d g!: Only; @d h!: GlobalId }`,
    "barrel.ts": `import type { Base } from "./only"; export * from "./service"; export interface Shape {} export type Id = Base;
      export enum Role { Admin = "admin" } export const Both = { a: 1 }; export type Both = 1 | 2;`,
    "service.ts": "export class Service {}",
    "only.ts": 'seen.push("loaded"); export interface Only {} export type Base = number;',
    "globals.d.ts": "type GlobalId = string;",
    options: decorators,
    needsProgram: true,
  },
  "imports and exports": {
    "index.ts": `import fn, { live, bump, renamed, pattern, Klass, self, arrow, star, space, passed, E } from "./lib"
      import * as lib from "./lib"
      import value from "./value"
      bump()
      const tagged = self\`\`
      seen.push(fn(), live, renamed, pattern, new Klass().n, self(), tagged, arrow.name, star, space.star, passed, E, { live }, value)
      seen.push(Object.keys(lib).sort())
      export const done = import("./value").then((loaded) => seen.push(loaded.default))`,
    "lib.ts": `import { early } from "./cycle"; import passed from "./value"; export * from "./star"; export * as space from "./star"
      export { passed }; export type { Shape } from "./star"; export interface Own {} interface Local {} export { Local }
      export let live = 1, unset: number
      let local = 1; export { local as renamed }
      export function bump() { live++; local += 2 }
      export const { pattern } = { pattern: early }, arrow = () => {}
      export class Klass { n = live }
      export function self(this: any, _?: any) { return this === undefined }
      export enum E { A }
      export default function () { return "default" }
      export function hoisted() { return "hoisted" }`,
    "cycle.ts": 'import { hoisted } from "./lib"; export const early = hoisted();',
    "star.ts": 'export const star = "star", live = "shadowed"; export interface Shape {}',
    "value.ts": "export default (1 + 2);",
  },
  "the strictness of a script": {
    "index.ts": "seen.push((function (this: any) { return this === undefined })());",
  },
};

module.exports = { PROGRAMS };
