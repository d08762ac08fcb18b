// From typed words to what they find in folded text.
window.gherkindocTerms = (() => {
  const { fold, typedWords } = window.gherkindocText;
  const WORD = /[\p{L}\p{M}]+/gu;
  const escaped = (text) => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
  const stemsOf = (word) =>
    window.gherkindocStemmers.map((stemmer, at) => `${at} ${fold(stemmer.stemWord(word))}`);

  /** For a folded word, those of `texts` that share its stem. Stemmers need the accents. */
  function relativesIn(texts) {
    const [byStem, spellings] = [new Map(), new Map()];
    const add = (map, key, value) => map.get(key)?.push(value) ?? map.set(key, [value]);
    // Parting at spaces first leaves far less for the slower pattern.
    const pieces = [...new Set(texts.join(' ').split(' '))].join(' ');
    for (const word of new Set(pieces.toLowerCase().match(WORD))) {
      const folded = fold(word);
      add(spellings, folded, word);
      for (const stem of stemsOf(word)) add(byStem, stem, folded);
    }
    return (word) =>
      [word, ...(spellings.get(word) ?? [])].flatMap(stemsOf).flatMap((s) => byStem.get(s) ?? []);
  }

  /**
   * Reads queries over `texts`. A term is a regular expression: for a word, any text that holds it
   * and the whole words of its stem; for words in quotes, just those in that order.
   */
  return (texts) => {
    let relatives;
    const prepare = () => {
      relatives ??= relativesIn(texts);
    };
    // Once the page shows, so that the first keystroke need not wait.
    setTimeout(prepare);
    return (typed) => {
      const words = typedWords(typed);
      const terms = words.map(({ text, isQuoted }) => {
        prepare();
        const forms = isQuoted ? [] : [...new Set(relatives(text))];
        const whole = forms.map((form) => `|(?<!\\p{L})${escaped(form)}(?!\\p{L})`);
        return new RegExp(escaped(text) + whole.join(''), 'u');
      });
      const together = words.map(({ text }) => escaped(text)).join('[\\s\\p{P}]+');
      return { terms, phrase: terms.length > 0 ? new RegExp(together, 'u') : undefined };
    };
  };
})();
