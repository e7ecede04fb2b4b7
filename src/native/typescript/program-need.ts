/** Finds what in a file tsc emits otherwise for knowing the other files. It runs on TypeScript's thread. */
import { resolve } from "node:path";
import type { Foreign } from "../../support/foreign";
import type { Verdict } from "./messages";

const constMembersByProgram = new WeakMap<object, Set<string>>();

export function findProgramNeed(ts: Foreign, program: Foreign, file: string): Verdict {
  const sourceFile = program.getSourceFile(resolve(file));
  if (!sourceFile) return { needsProgramFor: "not a source file", isEsModule: false, dependencies: [] };
  const finder = new NeedFinder(ts, program, sourceFile);
  finder.visit(sourceFile);
  return {
    needsProgramFor: finder.need,
    isEsModule: sourceFile.impliedNodeFormat === ts.ModuleKind.ESNext,
    dependencies: [...finder.dependencies].map((name) => resolve(name)),
  };
}

class NeedFinder {
  need?: string;
  readonly dependencies = new Set<string>();
  private readonly checker: Foreign;
  private readonly constMembers: Set<string>;

  constructor(
    private readonly ts: Foreign,
    private readonly program: Foreign,
    private readonly sourceFile: Foreign,
  ) {
    this.checker = program.getTypeChecker();
    this.constMembers = constMembersOf(ts, program);
  }

  visit(node: Foreign): void {
    this.need ??= this.needOf(node);
    if (!this.need) this.ts.forEachChild(node, (child: Foreign) => this.visit(child));
  }

  private needOf(node: Foreign): string | undefined {
    const { ts, checker } = this;
    const { SyntaxKind } = ts;
    switch (node.kind) {
      case SyntaxKind.PropertyAccessExpression:
      case SyntaxKind.ElementAccessExpression: {
        if (!this.constMembers.has((node.name ?? node.argumentExpression).text)) return undefined;
        const owner = this.follow(checker.getSymbolAtLocation(node.expression));
        const isElsewhere = owner?.declarations?.some(
          (each: Foreign) => each.getSourceFile() !== this.sourceFile,
        );
        return isElsewhere && owner.flags & ts.SymbolFlags.ConstEnum
          ? "a const enum of another file"
          : undefined;
      }
      case SyntaxKind.ImportSpecifier:
      case SyntaxKind.ImportClause:
        // What it names may turn into a const enum.
        if (node.name) this.follow(node.symbol);
        return undefined;
      case SyntaxKind.ExportSpecifier:
        if (node.isTypeOnly || node.parent.parent.isTypeOnly) return undefined;
        return this.needOfExport(node.symbol);
      case SyntaxKind.ExportAssignment:
        return this.needOfExport(node.symbol);
      case SyntaxKind.ImportEqualsDeclaration:
        return ts.isExternalModuleReference(node.moduleReference) ? undefined : "an alias with import =";
      case SyntaxKind.EnumMember:
        return node.initializer && this.readsOtherFile(node.initializer)
          ? "an enum's value from another file"
          : undefined;
      case SyntaxKind.Decorator:
        return this.program.getCompilerOptions().emitDecoratorMetadata ? "decorator metadata" : undefined;
      case SyntaxKind.ModuleDeclaration:
        return ts.isExternalModule(this.sourceFile) ? undefined : "a global namespace";
      default:
        return undefined;
    }
  }

  /** An export of what another file declares is dropped, unless that is a value. */
  private needOfExport(symbol: Foreign): string | undefined {
    const { ts } = this;
    let isTypeOnly = false;
    const target = this.follow(symbol, (declaration) => {
      const isElsewhere = declaration.getSourceFile() !== this.sourceFile;
      isTypeOnly ||= isElsewhere && ts.isTypeOnlyImportOrExportDeclaration(declaration);
    });
    if (!target?.declarations || target === symbol) return undefined;
    const isOwn = target.declarations.every((each: Foreign) => each.getSourceFile() === this.sourceFile);
    const isValue =
      target.flags & ts.SymbolFlags.Value & ~ts.SymbolFlags.ConstEnum && !target.constEnumOnlyModule;
    return isOwn || (isValue && !isTypeOnly) ? undefined : "a type that is exported again without `type`";
  }

  private readsOtherFile(node: Foreign): boolean {
    if (!this.ts.isIdentifier(node))
      return this.ts.forEachChild(node, (child: Foreign) => this.readsOtherFile(child));
    const declarations = this.follow(this.checker.getSymbolAtLocation(node))?.declarations ?? [];
    return declarations.some((each: Foreign) => each.getSourceFile() !== this.sourceFile);
  }

  /** Follows imports and exports to what they name, and notes the files on the way. */
  private follow(start: Foreign, onAlias?: (declaration: Foreign) => void): Foreign {
    const seen = new Set();
    for (let symbol = start; symbol && !seen.has(symbol);) {
      seen.add(symbol);
      for (const declaration of symbol.declarations ?? []) {
        const file = declaration.getSourceFile();
        if (!this.program.isSourceFileDefaultLibrary(file)) this.dependencies.add(file.fileName);
        onAlias?.(declaration);
      }
      const { Alias, Value } = this.ts.SymbolFlags;
      if (!(symbol.flags & Alias) || symbol.flags & Value) return symbol;
      symbol = this.checker.getImmediateAliasedSymbol(symbol);
    }
    return undefined;
  }
}

/** The names of the members of all const enums. Only a read of one of these is worth asking the checker about. */
function constMembersOf(ts: Foreign, program: Foreign): Set<string> {
  if (constMembersByProgram.has(program)) return constMembersByProgram.get(program)!;
  const names = new Set<string>();
  const visit = (node: Foreign): void => {
    if (!ts.isEnumDeclaration(node)) return void ts.forEachChild(node, visit);
    for (const { name } of node.members) names.add(name.text);
  };
  for (const file of program.getSourceFiles()) if (/\bconst\s+enum\b/.test(file.text)) visit(file);
  constMembersByProgram.set(program, names);
  return names;
}
