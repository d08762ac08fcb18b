import { parseFeature } from '../../src/suite/gherkin/parse.js';

/** The model of a feature that must parse. */
export function feature(text, source = 'features/a.feature') {
  const { feature, diagnostics } = parseFeature(text, { source, path: source });
  if (!feature) throw new Error(JSON.stringify(diagnostics));
  return feature;
}
