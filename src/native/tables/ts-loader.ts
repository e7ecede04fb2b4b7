/** What is known of ts-loader's options and of TypeScript's. With any other, the real loader runs. */

const names = (list: string) => new Set(list.trim().split(/\s+/));

/** The major versions of each package that the replacement has been compared with. */
export const KNOWN_VERSIONS = { "ts-loader": [8, 9], typescript: [4, 5, 6] };

export const LOADER_OPTIONS = names(`
  appendTsSuffixTo appendTsxSuffixTo compilerOptions configFile context happyPackMode ignoreDiagnostics instance
  onlyCompileBundledFiles reportFiles transpileOnly allowTsInNodeModules useCaseSensitiveFileNames

  colors experimentalFileCaching experimentalWatchApi logInfoToStdOut logLevel silent
`);

/** Options that are understood only at these values, which ask for nothing. */
export const IDLE_LOADER_OPTIONS = new Map<string, unknown>([
  ["compiler", "typescript"],
  ["projectReferences", false],
]);

/** From ts-loader 9.3, a plugin of this class makes `transpileOnly` the default. */
export const CHECKER_PLUGIN = "ForkTsCheckerWebpackPlugin";

/** Compiler options that change the emitted code, and that the native compiler follows. */
export const FOLLOWED_OPTIONS = names(`
  alwaysStrict downlevelIteration emitDecoratorMetadata esModuleInterop experimentalDecorators importsNotUsedAsValues
  isolatedModules jsx jsxFactory jsxFragmentFactory jsxImportSource module moduleDetection preserveValueImports
  reactNamespace removeComments sourceMap strict strictNullChecks target useDefineForClassFields verbatimModuleSyntax
`);

/** Those that leave what the code does alone. They are for the type checker, for declaration files, or for tsc. */
export const HARMLESS_OPTIONS = names(`
  allowArbitraryExtensions allowImportingTsExtensions allowJs allowSyntheticDefaultImports allowUmdGlobalAccess
  allowUnreachableCode allowUnusedLabels assumeChangesOnlyAffectDirectDependencies baseUrl checkJs composite
  customConditions declaration declarationDir declarationMap diagnostics disableReferencedProjectLoad disableSizeLimit
  disableSolutionSearching disableSourceOfProjectReferenceRedirect emitBOM erasableSyntaxOnly
  exactOptionalPropertyTypes explainFiles extendedDiagnostics forceConsistentCasingInFileNames ignoreDeprecations
  importHelpers incremental inlineSources isolatedDeclarations keyofStringsOnly lib libReplacement listEmittedFiles
  listFiles locale mapRoot maxNodeModuleJsDepth moduleResolution moduleSuffixes newLine noEmit noEmitHelpers
  noEmitOnError noErrorTruncation noFallthroughCasesInSwitch noImplicitAny noImplicitOverride noImplicitReturns
  noImplicitThis noLib noPropertyAccessFromIndexSignature noStrictGenericChecks noUncheckedIndexedAccess
  noUncheckedSideEffectImports noUnusedLocals noUnusedParameters outDir paths plugins preserveConstEnums
  preserveSymlinks preserveWatchOutput pretty resolveJsonModule resolvePackageJsonExports resolvePackageJsonImports
  rootDir rootDirs skipDefaultLibCheck skipLibCheck sourceRoot stableTypeOrdering strictBindCallApply
  strictBuiltinIteratorReturn strictFunctionTypes strictPropertyInitialization stripInternal
  suppressExcessPropertyErrors suppressImplicitAnyIndexErrors traceResolution tsBuildInfoFile typeRoots types
  useUnknownInCatchVariables watch
`);

/** Real options that are not followed, and so are understood only when they are off. */
export const UNFOLLOWED_OPTIONS = names(`
  emitDeclarationOnly inlineSourceMap noCheck noImplicitUseStrict noResolve rewriteRelativeImportExtensions
`);

export const KNOWN_VALUES = new Map([
  ["target", /^es(?:5|6|201[5-9]|202[0-5]|next)$/i],
  ["module", /^(?:commonjs|es6|es2015|es202[02]|esnext|node(?:16|18|20|next)|preserve)$/i],
  ["jsx", /^(?:preserve|react|react-native|react-jsx|react-jsxdev)$/i],
  ["moduleDetection", /^(?:auto|legacy|force)$/i],
]);
