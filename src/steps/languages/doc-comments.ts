import { commentText } from './comment-text.js';

const FOR_TOOLS = /^\/[/*]\s*(?:noinspection|ReSharper|NOSONAR|CHECKSTYLE|language=)/;
/** Code that was commented out says nothing about the step below it. */
const OLD_CODE = /^\/\/(?!\/)\s*(?:[@[]\p{L}+\(.*|.*[;{}])\s*$/u;
const ENTITIES: Readonly<Record<string, string>> = { lt: '<', gt: '>', amp: '&', quot: '"' };

/** The prose of Javadoc, KDoc, C#'s XML comments and plain comments, without their tags. */
export function proseOf(comments: readonly string[]): string {
  const text = commentText(
    comments
      .filter((comment) => !FOR_TOOLS.test(comment) && !OLD_CODE.test(comment))
      .map((comment) => comment.replace(/^\/{3}(?!\/)/, '//')),
  );
  return (/<summary>(.*?)<\/summary>/s.exec(text)?.[1] ?? text)
    .replace(/^ *@(?:param|return|throws|exception|author|since|see)\b.*/ms, '')
    .replace(/\{@(?:code|link|literal) ([^{}]*)\}|<(?:see|paramref) \w+="([^"]*)" ?\/>/g, '$1$2')
    .replace(/<\/?(?:p|para|c|code|pre|b|i|br) ?\/?>/g, '')
    .replace(/&(lt|gt|amp|quot);/g, (_, name: string) => ENTITIES[name] ?? '')
    .trim();
}
