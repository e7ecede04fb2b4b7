export { DelegatedPlugin } from "../plugins/dll/DelegatedPlugin";
export { DllPlugin } from "../plugins/dll/DllPlugin";
export { DllReferencePlugin } from "../plugins/dll/DllReferencePlugin";
export { LibManifestPlugin } from "../plugins/dll/LibManifestPlugin";
