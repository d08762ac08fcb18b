/** A file for the output folder. `name` is relative to that folder, with `/`. */
export type OutputFile =
  | { readonly name: string; readonly content: string | Uint8Array }
  | { readonly name: string; readonly copyFrom: string };
