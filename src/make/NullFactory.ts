import { ModuleFactory, type ModuleFactoryCallback, type ModuleFactoryCreateData } from "./ModuleFactory";

/** For dependencies that stand for no module. */
export class NullFactory extends ModuleFactory {
  create(_data: ModuleFactoryCreateData, callback: ModuleFactoryCallback): void {
    callback();
  }
}
