/**
 * Looks up what compiling one file needs from others: the values of const enums, and the types in decorator
 * metadata.
 */
import { dirname, resolve } from "node:path";
import type { Compilation } from "../../compiler/Compilation";
import type { ResolverOptions } from "../../make/resolve/ResolverFactory";
import { decodeText } from "../../support/decode-text";
import { readFile } from "../../support/file-system";
import { needsLargeStack } from "../javascript/parse/nesting";
import type { EmitSettings } from "./emit-settings";
import { parseTypescript } from "./parse";
import { listProjectFiles, listTypePackages } from "./project-files";
import { Binder } from "./rewrite/Binder";
import { type Answer, Evaluator, type Question } from "./rewrite/Evaluator";
import { type NameInOtherFile, followMembers, Name, type Scope } from "./rewrite/scopes";
import type { Tsconfig } from "./tsconfig";

/** An answer, and the files whose change may change it. */
export interface TrackedAnswer {
  answer: Answer;
  files: Set<string>;
}

/** The state of one lookup. `tried` holds what it has visited, so that circular imports end. */
interface Search {
  files: Set<string>;
  tried: Set<string>;
}

/** The files that may declare a global type, those that may declare a const enum, and those in which one may appear. */
type GlobalFiles = Record<Question["about"] | "watched", string[]>;

const AS_TYPESCRIPT_RESOLVES: ResolverOptions = {
  tsconfig: true,
  conditionNames: ["types", "import", "require"],
  mainFields: ["types", "typings", "main"],
  mainFiles: ["index"],
  exportsFields: ["exports"],
  importsFields: ["imports"],
  extensions: [".ts", ".tsx", ".d.ts"],
  extensionAlias: { ".js": [".ts", ".tsx", ".d.ts"], ".mjs": [".mts", ".d.mts"], ".cjs": [".cts", ".d.cts"] },
};

const TYPESCRIPT_FILE = /\.(?:[cm]?ts|tsx)$/;
const DECLARATION_FILE = /\.d\.[cm]?ts$/;
const CONST_ENUM = /\bconst\s+enum\b/;
const PASSES_ON = /\bexport\s*(?:type\s*)?(?:[*{=]|import\b|default\s+[\w$]+\s*;)/;
const IS_MODULE = /^(?:import|export) /m;
const AMBIENT_BLOCK = /\bdeclare\s+(?:global|module)\b/;
const REFERENCE = /^\/\/\/\s*<reference\s+(path|types)\s*=\s*["']([^"']+)/gm;

/** Reads from these are too common to search the project for each. Node's own globals are added to them. */
const BROWSER_GLOBALS =
  /^(?:window|document|self|location|navigator|history|module|exports|require|arguments)$/;

export class CrossFileLookup {
  private readonly texts = new Map<string, Promise<string>>();
  private readonly binders = new Map<string, Binder | undefined>();
  private readonly resolved = new Map<string, Promise<string | undefined>>();
  private globalFiles?: Promise<GlobalFiles>;

  constructor(
    private readonly compilation: Compilation,
    private readonly tsconfig: Tsconfig,
    private readonly settings: EmitSettings,
  ) {}

  async find(asker: string, question: Question): Promise<TrackedAnswer> {
    const search: Search = { files: new Set(), tried: new Set() };
    const answer = await this.answer(asker, question, search);
    // A const enum in a .ts file is also emitted as an object. If one is added later, the uninlined read still
    // works.
    const isLasting = answer === null && question.about === "constant";
    const files = [...search.files].filter((file) => !isLasting || DECLARATION_FILE.test(file));
    return { answer, files: new Set(files) };
  }

  private async answer(asker: string, question: Question, search: Search): Promise<Answer> {
    const { request, path } = question;
    if (request === undefined) {
      const isKnown = path[0] in globalThis || BROWSER_GLOBALS.test(path[0]);
      return isKnown ? null : this.answerFromGlobals(asker, "global", question, search);
    }
    const file = await this.resolve(dirname(asker), request);
    if (!file) {
      return request.startsWith(".")
        ? null
        : this.answerFromGlobals(asker, JSON.stringify(request), question, search);
    }
    const attempt = JSON.stringify([file, question.about, path]);
    if (search.tried.has(attempt)) return null;
    search.tried.add(attempt);
    search.files.add(file);
    const text = await this.read(file);
    const mayKnow = question.about === "type" || CONST_ENUM.test(text) || PASSES_ON.test(text);
    const binder = mayKnow ? this.bind(file, text) : undefined;
    const scope = binder?.ambientBlocks.get(JSON.stringify(request)) ?? binder?.top;
    const answer = scope ? await this.answerFromExports(file, scope, question, search) : null;
    // Another branch of the same answer may ask this again.
    if (answer !== null) search.tried.delete(attempt);
    return answer;
  }

  private async answerFromExports(
    file: string,
    scope: Scope,
    question: Question,
    search: Search,
  ): Promise<Answer> {
    const [first, ...rest] = question.path;
    const member = scope.container!.members.get(first);
    const assigned = scope.forwards.get("=");
    const forward = assigned ?? scope.forwards.get(first);
    let target: Name | NameInOtherFile | undefined;
    if (forward) {
      const path = [...forward.path, ...(assigned && first !== "default" ? question.path : rest)];
      const meaning = question.about === "type" ? "type" : "value";
      target = forward.request === undefined ? scope.follow(path, meaning) : { ...forward, path };
    } else if (member) {
      target = followMembers(member, rest);
    }
    if (forward || member) return this.evaluate(file, target, question, search);
    for (const request of scope.stars) {
      const answer = await this.answer(file, { ...question, request }, search);
      if (answer !== null) return answer;
    }
    return null;
  }

  /** `block` is "global", or the quoted name in `declare module "name"`. */
  private async answerFromGlobals(
    asker: string,
    block: string,
    question: Question,
    search: Search,
  ): Promise<Answer> {
    const [first, ...rest] = question.path;
    const attempt = JSON.stringify([block, question]);
    if (search.tried.has(attempt)) return null;
    search.tried.add(attempt);
    const ofProject = await (this.globalFiles ??= this.listGlobalFiles());
    const referenced = (await this.withReferences([asker])).slice(1);
    for (const file of [...ofProject.watched, ...referenced]) search.files.add(file);
    for (const file of [...referenced, ...ofProject[question.about]]) {
      const text = await this.read(file);
      if (!text.includes(first)) continue;
      const binder = this.bind(file, text);
      const scope = binder?.ambientBlocks.get(block);
      let answer = scope ? await this.answerFromExports(file, scope, question, search) : null;
      if (answer === null && binder?.isScript && block === "global") {
        const name = binder.top.names.get(first) ?? binder.top.container!.members.get(first);
        answer = await this.evaluate(file, name && followMembers(name, rest), question, search);
      }
      if (answer === null) continue;
      search.files.add(file);
      search.tried.delete(attempt);
      return answer;
    }
    return null;
  }

  /** Evaluating can need facts from further files. This looks those up and evaluates again, until none are missing. */
  private async evaluate(
    file: string,
    target: Name | NameInOtherFile | undefined,
    { about }: Question,
    search: Search,
  ): Promise<Answer> {
    if (!(target instanceof Name)) return target ? this.answer(file, { ...target, about }, search) : null;
    const answers = new Map<string, Answer>();
    for (;;) {
      const open: Question[] = [];
      const evaluator = new Evaluator((question) => {
        if (!answers.has(JSON.stringify(question))) open.push(question);
        return answers.get(JSON.stringify(question)) ?? null;
      }, this.settings);
      const answer = about === "type" ? evaluator.kindOfName(target) : evaluator.inlined(target);
      if (open.length === 0) return answer;
      for (const question of open)
        answers.set(JSON.stringify(question), await this.answer(file, question, search));
    }
  }

  private async listGlobalFiles(): Promise<GlobalFiles> {
    const { inputFileSystem: fs, options } = this.compilation;
    const { folder = options.context, sources } = this.tsconfig;
    const names = await listTypePackages(fs, folder, this.tsconfig.options);
    const entries = await Promise.all(names.map((name) => this.resolve(folder, name)));
    const ofPackages = await this.withReferences(entries.filter((file) => file !== undefined));
    const found: GlobalFiles = { type: [], constant: [], watched: [] };
    for (const file of await this.withReferences([
      ...(await listProjectFiles(fs, folder, sources)),
      ...ofPackages,
    ])) {
      if (DECLARATION_FILE.test(file) && !file.includes("node_modules")) found.watched.push(file);
      const text = await this.read(file);
      if (IS_MODULE.test(text) && !AMBIENT_BLOCK.test(text)) continue;
      found.type.push(file);
      if (CONST_ENUM.test(text)) found.constant.push(file);
    }
    return found;
  }

  /** Adds what the files name in `/// <reference>` comments. */
  private async withReferences(roots: string[]): Promise<string[]> {
    const files = new Set(roots);
    for (const file of files) {
      for (const [, kind, name] of (await this.read(file)).matchAll(REFERENCE)) {
        const found =
          kind === "path" ? resolve(dirname(file), name) : await this.resolve(dirname(file), name);
        if (found) files.add(found);
      }
    }
    return [...files];
  }

  private resolve(folder: string, request: string): Promise<string | undefined> {
    const key = `${folder}\n${request}`;
    if (!this.resolved.has(key)) this.resolved.set(key, this.resolveAnew(folder, request));
    return this.resolved.get(key)!;
  }

  private async resolveAnew(folder: string, request: string): Promise<string | undefined> {
    const resolver = this.compilation.resolverFactory.get("normal", AS_TYPESCRIPT_RESOLVES);
    const typesPackage = `@types/${request.replace(/^@([^/]+)\//, "$1__")}`;
    for (const candidate of /^[./#]/.test(request) ? [request] : [request, typesPackage]) {
      const file = await new Promise((done) =>
        resolver.resolve({}, folder, candidate, {}, (_, found) => done(found)),
      );
      if (typeof file === "string" && TYPESCRIPT_FILE.test(file)) return file;
    }
    return undefined;
  }

  private read(file: string): Promise<string> {
    if (!this.texts.has(file)) {
      const reading = readFile(this.compilation.inputFileSystem, file);
      this.texts.set(
        file,
        reading.then(
          (bytes) => decodeText(bytes).text,
          () => "",
        ),
      );
    }
    return this.texts.get(file)!;
  }

  /** A file that does not parse declares nothing. If it is bundled, its own build says what is wrong. */
  private bind(file: string, text: string): Binder | undefined {
    if (!this.binders.has(file)) {
      const isDeclarationFile = DECLARATION_FILE.test(file);
      const language = file.endsWith("x") ? "tsx" : "ts";
      const tree = needsLargeStack(text, true)
        ? undefined
        : parseTypescript(text, isDeclarationFile ? "dts" : language);
      this.binders.set(
        file,
        tree && "program" in tree ? new Binder(tree.program, isDeclarationFile) : undefined,
      );
    }
    return this.binders.get(file);
  }
}
