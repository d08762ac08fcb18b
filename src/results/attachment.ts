/** The evidence that a test left: logs, links, images, videos and other files. */

interface Described {
  /** As the test claimed it, except for an image or a video, where the bytes decide. */
  readonly mediaType: string;
  /** The test's own name for it. It is shown as text, and never names a file of ours. */
  readonly name?: string;
}

export interface StoredAttachment extends Described {
  /** `source` is text, such as HTML, that is offered only as a text file. */
  readonly kind: 'image' | 'video' | 'source' | 'file';
  /** Made from the content's hash, with an extension under which no browser runs it. */
  readonly fileName: string;
  /** Where the bytes wait on disk, so that a large report needs little memory. */
  readonly storedAt: string;
  readonly bytes: number;
}

export interface TextAttachment extends Described {
  readonly kind: 'text';
  readonly text: string;
  /** Set when `text` is only the start. */
  readonly whole?: StoredAttachment;
}

export interface LinkAttachment extends Described {
  readonly kind: 'link';
  /** With `http` or `https`. */
  readonly url: string;
}

export interface OmittedAttachment extends Described {
  readonly kind: 'omitted';
  readonly reason: 'too-large' | 'outside-report' | 'empty';
}

export type Attachment = StoredAttachment | TextAttachment | LinkAttachment | OmittedAttachment;

/** Cucumber's media type for what a step logs. */
export const LOG_TYPE = 'text/x.cucumber.log+plain';
/** Ours, for the whole of a message of which a page shows only the error. */
export const TRACE_TYPE = 'text/x.gherkindoc.trace+plain';
