/** The letters of today's languages that docutils spells out, as no normal form does. */
const SPELLINGS = new Map(
  Object.entries({ ß: 'sz', æ: 'ae', œ: 'oe', ø: 'o', đ: 'd', ħ: 'h', ı: 'i', ł: 'l', ŧ: 't' }),
);

/** The anchor that docutils gives a section with this title. */
export function sectionId(title: string): string {
  return title
    .toLowerCase()
    .normalize('NFKD')
    .replace(/\P{ASCII}/gu, (letter) => SPELLINGS.get(letter) ?? '')
    .replace(/[^a-z0-9]+/g, '-')
    .replace(/^[-0-9]+|-$/g, '');
}
