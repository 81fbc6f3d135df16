/** Bun and Deno claim a Node and a V8 too, but have none of the facilities that are tuned here. */
export const isNode = process.versions.bun === undefined && process.versions.deno === undefined;
