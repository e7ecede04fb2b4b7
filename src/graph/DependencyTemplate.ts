import type { ReplaceSource } from "webpack-sources";
import type { InitFragment } from "../languages/InitFragment";
import type { Foreign } from "../support/foreign";
import type { Dependency } from "./Dependency";
import type { CodeGenerationContext, Module } from "./Module";

export interface DependencyTemplateContext extends Omit<CodeGenerationContext, "sourceTypes"> {
  module: Module;
  runtimeRequirements: Set<string>;
  /** Code to put before the module's own. */
  initFragments: InitFragment[];
  /** Code to put at the top of each chunk that holds the module. */
  chunkInitFragments: InitFragment[];
}

/** Rewrites the source text that a dependency stands for. */
export class DependencyTemplate {
  apply(_dependency: Dependency, _source: ReplaceSource, _context: DependencyTemplateContext): void {}
}

/**
 * The template of the built-in dependency classes, which each render themselves. A plugin can still replace
 * one, by registering its own template for the class in `compilation.dependencyTemplates`.
 */
export class SelfRenderingTemplate extends DependencyTemplate {
  override apply(dependency: Dependency, source: ReplaceSource, context: DependencyTemplateContext): void {
    (dependency as Dependency & SelfRendering).render(source, context);
  }
}

export interface SelfRendering {
  render(source: ReplaceSource, context: DependencyTemplateContext): void;
}

export type DependencyClass = abstract new (...args: Foreign[]) => Dependency;

const SELF_RENDERING = new SelfRenderingTemplate();

export class DependencyTemplates {
  private readonly templates = new Map<DependencyClass, DependencyTemplate>();
  private hash = "";

  get(dependencyClass: DependencyClass): DependencyTemplate | undefined {
    const registered = this.templates.get(dependencyClass);
    return registered ?? ("render" in dependencyClass.prototype ? SELF_RENDERING : undefined);
  }

  set(dependencyClass: DependencyClass, template: DependencyTemplate): void {
    this.templates.set(dependencyClass, template);
  }

  updateHash(part: string): void {
    this.hash += part;
  }

  getHash(): string {
    return this.hash;
  }

  clone(): DependencyTemplates {
    const copy = new DependencyTemplates();
    for (const [dependencyClass, template] of this.templates) copy.set(dependencyClass, template);
    copy.hash = this.hash;
    return copy;
  }
}
