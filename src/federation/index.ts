/** The public `container` and `sharing` namespaces. */
import { ContainerPlugin } from "./containers/ContainerPlugin";
import { ContainerReferencePlugin } from "./containers/ContainerReferencePlugin";
import { ModuleFederationPlugin } from "./ModuleFederationPlugin";
import { scope } from "./options";
import { ConsumeSharedPlugin } from "./sharing/ConsumeSharedPlugin";
import { ProvideSharedPlugin } from "./sharing/ProvideSharedPlugin";
import { SharePlugin } from "./sharing/SharePlugin";

export const container = { ContainerPlugin, ContainerReferencePlugin, ModuleFederationPlugin, scope };
export const sharing = { ConsumeSharedPlugin, ProvideSharedPlugin, SharePlugin, scope };
