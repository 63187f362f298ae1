// Comparing two versions of a manifest.
export { type Change, GRADES, type Grade } from "../diff/change.js";
export { diffManifests } from "../diff/diff.js";
export { readVersion } from "../diff/version.js";
