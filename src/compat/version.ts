import manifest from "./webpack/manifest.json";

/** The webpack release that mypack matches. Plugins choose their code paths by it. */
export const version = manifest.version;
