export { DependencyTemplate } from "../graph/DependencyTemplate";
