export { SyncModuleIdsPlugin } from "../../optimize/ids/SyncModuleIdsPlugin";
