export { LazyCompilationPlugin } from "../hmr/lazy/LazyCompilationPlugin";
