/** Features without the comments and tags that the options hide. */
import type { Block, Feature, Prose, Step } from '../suite/feature.js';
import { idTags } from '../suite/ids.js';
import { withParts } from '../suite/walk.js';

export interface ShownParts {
  readonly comments: boolean;
  readonly featureTags: boolean;
  readonly scenarioTags: boolean;
}

/** A block or step always gives the same object, since marks and matches are found by that. */
export class Redaction {
  private readonly known = new Map<Block | Step, Block | Step>();

  /** In Markdown descriptions, a comment line that starts with `##` is hidden too. */
  constructor(
    private readonly shown: ShownParts,
    private readonly isMarkdown: boolean,
  ) {}

  /** `block` is `feature`, or a part of it. */
  block<Kind extends Block>(block: Kind, feature: Feature): Kind {
    const known = this.known.get(block);
    if (known) return known as Kind;
    const parts = withParts(block, (part) => this.block(part, feature));
    const redacted = {
      ...parts,
      ...('steps' in block && { steps: block.steps.map((step) => this.step(step, feature)) }),
      ...(!this.showsTagsOf(block) && { tags: [], hiddenIds: idTags(block) }),
      comments: this.comments(block.comments, feature),
      commentsBefore: block.commentsBefore && this.comments(block.commentsBefore, feature),
      commentsAfter: block.commentsAfter && this.comments(block.commentsAfter, feature),
    };
    this.known.set(block, redacted);
    return redacted;
  }

  /** Of a feature that has been redacted. */
  stepFor(step: Step): Step {
    return (this.known.get(step) as Step | undefined) ?? step;
  }

  showsTagsOf({ kind }: Block): boolean {
    return this.shown[kind === 'feature' || kind === 'rule' ? 'featureTags' : 'scenarioTags'];
  }

  private step(step: Step, feature: Feature): Step {
    if (step.comments.length === 0) return step;
    if (!this.known.has(step)) {
      this.known.set(step, { ...step, comments: this.comments(step.comments, feature) });
    }
    return this.stepFor(step);
  }

  private comments(comments: readonly Prose[], feature: Feature): readonly Prose[] {
    // In Markdown with Gherkin they are the prose between the steps.
    if (feature.markdown) return comments;
    if (!this.shown.comments) return [];
    if (!this.isMarkdown && !feature.isInBook) return comments;
    return comments.map(({ text, line }) => ({ line, text: text.replace(/^#.*/gm, '#') }));
  }
}
