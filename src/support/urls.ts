/** URLs as Markdown has them, with FeatureBook's schemes and tzatziki's `${name}`. */

const PLACEHOLDER = /\$\{([^{}\s]+)\}/g;

export interface ExpandedUrl {
  readonly url: string;
  /** The first name that has no value. Its placeholder stays in `url`. */
  readonly undefinedName?: string;
}

export function expandUrl(written: string, defines: ReadonlyMap<string, string>): ExpandedUrl {
  let undefinedName: string | undefined;
  const url = written.replace(PLACEHOLDER, (placeholder, name: string) => {
    if (!defines.has(name)) undefinedName ??= name;
    return defines.get(name) ?? placeholder;
  });
  return { url, undefinedName };
}

export function undefinedNameMessage(name: string): string {
  return `\${${name}} has no value; give it one with --define ${name}=VALUE`;
}

/** Whether a URL names something in the suite. A one-letter scheme is a Windows drive. */
export function isLocalUrl(url: string): boolean {
  if (/^(?:asset|feature):\/\//i.test(url) || /^[^:/]+\.feature:/i.test(url)) return true;
  return !/^(?:[a-z][a-z0-9+.-]+:|\/\/)/i.test(url);
}

export function isWebUrl(url: string): boolean {
  return /^(?:https?:)?\/\//i.test(url);
}

export function isVideo(url: string): boolean {
  return /\.(?:mp4|m4v|webm|ogv|ogg|mov)(?:[?#]|$)/i.test(url);
}

/** Undoes percent-encoding; a `%` that starts no valid sequence stands for itself. */
export function decodeUrl(url: string): string {
  return url.replace(/(?:%[0-9a-f]{2})+/gi, (sequence) => {
    try {
      return decodeURIComponent(sequence);
    } catch {
      return sequence;
    }
  });
}

/** Whether a URL may become a link: relative, or with a scheme that runs no script. */
export function isSafeUrl(url: string): boolean {
  // Browsers ignore control characters and spaces while they look for the scheme.
  const scheme = /^([a-z][a-z0-9+.-]*):/i.exec(url.replace(/[^!-\uffff]|\s/g, ''))?.[1];
  return scheme === undefined || !/^(?:javascript|vbscript|data)$/i.test(scheme);
}
