export { ConsumeSharedPlugin } from "../federation/sharing/ConsumeSharedPlugin";
export { ProvideSharedPlugin } from "../federation/sharing/ProvideSharedPlugin";
export { SharePlugin } from "../federation/sharing/SharePlugin";
export { scope } from "../federation/options";
export { semver } from "../compat/helpers/semver";
