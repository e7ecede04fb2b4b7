// Members of Node's module system that its types leave out. Every tool that hooks `require` relies on them.

export interface CompilingModule extends NodeJS.Module {
  _compile(source: string, filename: string, format?: string): unknown;
}

export interface ModuleInternals {
  _nodeModulePaths(folder: string): string[];
}
