export { ContainerPlugin } from "../federation/containers/ContainerPlugin";
export { ContainerReferencePlugin } from "../federation/containers/ContainerReferencePlugin";
export { ModuleFederationPlugin } from "../federation/ModuleFederationPlugin";
export { scope } from "../federation/options";
export { extractUrlAndGlobal } from "../render/externals/external-code";
