/** A file for the output folder. `name` is relative to that folder, with `/`. */
export type OutputFile =
  | { readonly name: string; readonly content: string | Uint8Array }
  | { readonly name: string; readonly copyFrom: string };

/** A file that a run replaced or removed though it may have held a person's work. */
export interface KeptFile {
  readonly name: string;
  /** Where its old bytes are. Both names are relative to the output folder. */
  readonly copy: string;
  /** The copy, as the user would type it from the working folder. */
  readonly path: string;
}
