/** What a `featurebook.json` says of its suite. People are given by their full names. */
export interface FeatureBook {
  readonly title?: string;
  readonly version?: string;
  readonly authors: string[];
  readonly contributors: string[];
  readonly language?: string;
}
