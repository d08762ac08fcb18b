/** Tells the line ends that an author meant from those that only keep the source narrow. */
import { plainText, type SourceLine } from './spans.js';

const LEAD_INS = [
  'as an?|as the|as someone|in order|i want|i need|i would like|i can|i should|we want|so that|so i',
  "en tant|afin d\\p{L}*|afin qu\\p{L}*|je veux|je souhaite|je voudrais|j'aimerais|de sorte|pour",
  'als|um|möchte ich|will ich|ich möchte|ich will|damit|sodass|so dass',
  'wil ik|ik wil|zodat|om',
  'como|para|quiero|necesito|quero|eu quero|a fim de|con el fin de|de modo que',
  'come|in qualità di|voglio|vorrei|al fine di|in modo|così',
  'som|för att|for at|for å|vill jag|vil jeg|ønsker jeg|så att|slik at',
  'jako|chcę|chci|aby|abych|żeby',
  'как|будучи|я хочу|чтобы|для того|як|щоб',
];
const LEAD_IN = new RegExp(`^(?:${LEAD_INS.join('|')})(?![\\p{L}\\p{N}])`, 'iu');

/** Authors write `\*` for a list's items, because Gherkin takes a bare `*` for a step. */
const BULLET = /^[*•] /;

/** Nobody wraps prose narrower than this. */
const NARROWEST_WRAP = 45;
const USUAL_WRAP = 72;

/**
 * For each line, whether it starts a new line for the reader. Markdown's own breaks and user
 * stories always do; with `ragged`, so do lines after one that stops well short of the margin.
 */
export function keptBreaks(lines: readonly SourceLine[], ragged: boolean): boolean[] {
  const texts = lines.map(({ spans }) => plainText(spans).trim());
  const bold = lines.map(startsBold);
  const leadIns = texts.map((text) => LEAD_IN.test(text));
  const capitals = texts.map((text) => /^\p{Lu}/u.test(text));
  // In the middle of prose, only a capital shows that "as a" or "so that" opens a story's part.
  const storyParts = leadIns.map((found, index) => found && (leadIns[0] || capitals[index]));
  const isStory = storyParts.filter(Boolean).length >= 2;

  const widths = lines.map(sourceWidth);
  const widest = widths.reduce((a, b) => Math.max(a, b), 0);
  const isVerse = widest < NARROWEST_WRAP || (lines.length >= 3 && capitals.every(Boolean));
  const stopsShort = (index: number): boolean => {
    const [word = ''] = (texts[index + 1] ?? '').split(' ', 1);
    const opensWithLink = lines[index + 1]?.spans[0]?.kind === 'link';
    const needed = (widths[index] ?? 0) + word.length;
    return !opensWithLink && needed < 0.6 * Math.min(widest, USUAL_WRAP);
  };

  return lines.map(({ afterBreak }, index) => {
    if (index === 0 || afterBreak || (isStory && storyParts[index])) return true;
    if (bold[0] && bold[index] && !endsBold(lines[index - 1])) return true;
    return ragged && (isVerse || BULLET.test(texts[index] ?? '') || stopsShort(index - 1));
  });
}

function startsBold({ spans: [first] }: SourceLine): boolean {
  return first?.kind === 'text' && first.styles.includes('strong');
}

function endsBold(line: SourceLine | undefined): boolean {
  const last = line?.spans.at(-1);
  return last?.kind === 'text' && last.styles.includes('strong');
}

/** About as wide as the line is in the file, where URLs and backticks take room. */
function sourceWidth({ spans }: SourceLine): number {
  const hidden = spans.map((span) =>
    'url' in span ? span.url.length + 4 : span.kind === 'code' ? 2 : 0,
  );
  return hidden.reduce((a, b) => a + b, plainText(spans).length);
}
