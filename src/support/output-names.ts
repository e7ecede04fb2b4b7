const PLACEHOLDER = /\[[^\]/\\]*\]/g;

/** Whether a name cannot lead out of a folder, whatever template it is put in and whatever fills its placeholders. */
export function cannotLeaveFolder(name: string): boolean {
  if (/^[a-z]:|\0/i.test(name.replace(PLACEHOLDER, "").replace(/^[/\\]+/, ""))) return false;
  const segments = name.split(/[/\\?#]/);
  return segments.every((segment, index) => {
    const isDots = /^ *\.[. ]*$/.test(segment.replace(PLACEHOLDER, ""));
    // A "./" is harmless, but a last "." can meet another dot in the template.
    return !isDots || (segment === "." && index < segments.length - 1);
  });
}

/** A query or fragment belongs to the asset's URL, not to its file. */
export function withoutQuery(assetName: string): string {
  return assetName.replace(/[?#].*/s, "");
}
