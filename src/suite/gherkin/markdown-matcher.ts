import { GherkinInMarkdownTokenMatcher } from '@cucumber/gherkin';
import { Keywords } from './keywords.js';

type Token = Parameters<GherkinInMarkdownTokenMatcher['match_FeatureLine']>[0];

/**
 * The official matcher takes a file's first line for the feature, even a blank one or front
 * matter. This one waits for the `# Feature:` heading, or with none, for the first text.
 */
export class MarkdownMatcher extends GherkinInMarkdownTokenMatcher {
  private readonly featureLine: number;

  constructor(lines: readonly string[], language: string) {
    super(language);
    const keywords = Keywords.of(language);
    const heading = lines.findIndex(
      (line) => keywords.title(/^#{1,6}\s(.*)/.exec(line)?.[1] ?? '') === 'feature',
    );
    this.featureLine = heading + 1;
  }

  override match_FeatureLine(token: Token): boolean {
    const tooEarly = token.line.isEmpty || token.location.line < this.featureLine;
    return !tooEarly && super.match_FeatureLine(token);
  }
}
