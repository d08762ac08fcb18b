/** Random suites with a different word in every place that some default or option keeps off the pages. */
import { messagesOf, ndjson } from './reports.js';
import { PNG } from './runner-suite.js';

/** What must be asked for before a word may show. Nothing lets a word behind `never` through. */
export const GATES = ['filter', 'comments', 'featureTags', 'scenarioTags', 'code', 'logs', 'part'];

/** The options under which exactly the `open` gates are open. */
export function optionsFor(open, seed = 0) {
  const filters = [{ tags: 'not @internal' }, { excludeTags: ['internal'] }];
  return {
    ...(open.includes('filter') ? {} : filters[seed % 2]),
    comments: open.includes('comments'),
    featureTags: open.includes('featureTags'),
    scenarioTags: open.includes('scenarioTags'),
    publish: open.filter((gate) => gate === 'code' || gate === 'logs'),
  };
}

export const INPUTS = {
  gherkinPath: 'features',
  stepGlossaryName: 'glossary',
  stepDefinitions: ['steps.js'],
  results: ['run.ndjson', 'strays.json'],
  history: ['history/*.ndjson'],
  since: 'old',
  requirements: 'requirements.csv',
  tagDictionary: 'tags.properties',
  topic: ['Tills=till'],
  exclude: ['drafts'],
};

/** A word keeps its spelling in an anchor, a file name and the stemmed index of a search. */
export const WORD = /zq[a-p]{3}zx/g;

export class SecretSuite {
  files = {};
  /** For each word, its place and its gates. */
  words = new Map();
  /** What a page embeds of `parts/parts.feature`: each part's kind, line and name. */
  parts = [];
  #state;
  #definitions = [];
  #meanings = [];
  #run = [];
  #past = [];

  constructor(seed) {
    this.#state = seed * 7919 + 1;
    this.#folder('features', [], 2, true);
    this.#folder(`features/${this.#word('folder name', 'filter')}`, ['filter'], 1);
    this.#markdownFeature();
    this.#brokenFiles();
    this.#leftOutFiles();
    this.#embeddedFeature();
    this.#aroundTheFeatures();
  }

  /** Those of `found` that the `open` gates do not let through, each with its place. */
  leaks(found, open) {
    return [...found].flatMap(([word, file]) => {
      const { place, gates, isInCode } = this.words.get(word);
      const mayShow = gates.every((gate) => open.includes(gate));
      return mayShow || (isInCode && open.includes('code')) ? [] : `${place} ${word} in ${file}`;
    });
  }

  /** The places of the words that the `open` gates let through, and that are not in `found`. */
  missing(found, open) {
    return [...this.words].flatMap(([word, { place, gates }]) =>
      !found.has(word) && gates.every((gate) => open.includes(gate)) ? place : [],
    );
  }

  #below(count) {
    this.#state = (this.#state * 48271) % 2147483647;
    return Math.floor(this.#state / 7) % count;
  }

  #word(place, ...gates) {
    const digits = this.words.size.toString(16).padStart(3, '0');
    const word = `zq${[...digits].map((digit) => 'abcdefghijklmnop'[Number.parseInt(digit, 16)]).join('')}zx`;
    this.words.set(word, { place, gates: gates.flat() });
    return word;
  }

  #image(folder, gates, place = 'image name') {
    const name = `${this.#word(place, gates)}.png`;
    this.files[`${folder}/${name}`] = Buffer.from(PNG, 'base64');
    return `![picture](${name})`;
  }

  #folder(path, gates, depth, isTop = false) {
    const word = (place) => this.#word(place, gates);
    this.files[`${path}/README.md`] =
      `# ${word('README title')}\n\n${word('README')} ${this.#image(path, gates)}\n`;
    if (this.#below(2)) this.files[`${path}/display_name.txt`] = word('folder title');
    else this.files[`${path}/intro.rst`] = `Intro\n=====\n\n${word('introduction')}\n`;
    this.#featureFile(path, gates, gates.length > 0, isTop);
    if (isTop || this.#below(2)) this.#featureFile(path, ['filter'], true);
    if (depth > 1 || (depth === 1 && this.#below(3) === 0)) {
      this.#folder(`${path}/${word('folder name')}`, gates, depth - 1);
    }
  }

  #comment(indent, gates) {
    return this.#below(2) ? [`${indent}# ${this.#word('comment', gates, 'comments')}`] : [];
  }

  #tagLine(indent, gate, gates, isHidden) {
    const tag = this.#word('tag', gates, gate);
    this.#meanings.push(`${tag}=${this.#word('meaning of a tag', gates, gate)}`);
    const id = ['A', 'B'][this.#below(3)] ?? this.#word('tag like a requirement', gates, gate);
    const tags = [`@${tag}`, `@REQ_${id}`];
    const note = this.#below(3) ? '' : ` #${this.#word('comment after tags', 'never')}`;
    return `${indent}${[...tags, ...(isHidden ? ['@internal'] : [])].join(' ')}${note}`;
  }

  #header(indent, keyword, gates, isHidden) {
    const gate = /Feature|Rule/.test(keyword) ? 'featureTags' : 'scenarioTags';
    const lines = [
      '',
      ...this.#comment(indent, gates),
      ...(keyword === 'Background' ? [] : [this.#tagLine(indent, gate, gates, isHidden)]),
      `${indent}${keyword}: ${this.#word(`name of ${keyword}`, gates)}`,
    ];
    return this.#below(2) ? lines : [...lines, `${indent}  ${this.#word('description', gates)}`];
  }

  /** A step's text, for which there is a definition. */
  #defined(gates) {
    const text = `a till ${this.#word('step', gates)}`;
    this.#definitions.push(
      `/** ${this.#word('doc comment', gates)} */`,
      `Given('${text}', () => '${this.#word('body of a definition', 'code')}');`,
    );
    // `--publish code` publishes the file whole.
    for (const word of [text, this.#definitions.at(-2)].join().match(WORD)) {
      this.words.get(word).isInCode = true;
    }
    return text;
  }

  #step(gates) {
    const lines = [...this.#comment('      ', gates), `      Given ${this.#defined(gates)}`];
    const kind = this.#below(3);
    if (kind === 0)
      lines.push('        """', `        ${this.#word('doc string', gates)}`, '        """');
    if (kind === 1) {
      lines.push(
        `        | ${this.#word('cell', gates)} | # ${this.#word('after a row', 'never')}`,
      );
    }
    return lines;
  }

  /** `cases` gets the gates of each case that a runner makes of it. */
  #scenario(outer, isHidden, cases, isOutline = this.#below(3) === 0) {
    const gates = isHidden ? [...outer, 'filter'] : outer;
    const keyword = isOutline ? 'Scenario Outline' : 'Scenario';
    const lines = [...this.#header('    ', keyword, gates, isHidden), ...this.#step(gates)];
    if (!isOutline) {
      cases.push(gates);
      return lines;
    }
    lines.push('      When <action>');
    for (const hides of this.#below(2) ? [false, true] : [true, false]) {
      const own = hides ? [...gates, 'filter'] : gates;
      const rows = ['action', this.#defined(own)].map((cell) => `        | ${cell} |`);
      lines.push(...this.#header('      ', 'Examples', own, hides), ...rows);
      cases.push(own);
    }
    return lines;
  }

  #featureFile(folder, gates, isHidden, hasEveryKind = false) {
    const path = `${folder}/${this.#word('file name', gates)}.feature`;
    const cases = [];
    const lines = this.#header('', 'Feature', gates, isHidden);
    if (this.#below(2))
      lines.push(...this.#header('    ', 'Background', gates), ...this.#step(gates));
    const before = hasEveryKind || this.#below(2) ? this.#scenario(gates, true, cases) : [];
    lines.push(...before, ...this.#scenario(gates, false, cases, hasEveryKind || undefined));
    if (this.#below(2)) lines.push(...this.#scenario(gates, true, cases));
    const removedAt = lines.length;
    if (hasEveryKind || this.#below(2)) {
      const ofRule = [...gates, 'filter'];
      lines.push(
        ...this.#header('  ', 'Rule', ofRule, true),
        ...this.#scenario(ofRule, false, cases),
      );
    }
    lines.push('', `# Scenario: ${this.#word('commented out', gates, 'comments')}`, '');
    const text = lines.join('\n');
    this.files[path] = text;
    this.#run.push(...this.#messages(text, path, cases));

    // Since then, a hidden scenario was removed, one became hidden, and a tag was dropped.
    const removed = [
      '  @internal',
      `  Scenario: ${this.#word('removed scenario', 'filter')}`,
      '    Given a till',
    ];
    const old = lines.toSpliced(removedAt, 0, ...removed).join('\n');
    const dropped = `@${this.#word('dropped tag', gates, 'featureTags')}\nFeature:`;
    const nowHidden = before.join('\n');
    this.files[path.replace('features', 'old')] = old
      .replace(nowHidden, nowHidden.replace(' @internal', ''))
      .replace(/^Feature:/m, dropped);
    this.#past.push(...this.#messages(old, path, Array(cases.length + 1).fill(['never'])));
  }

  /** A run in which each case prints something, and fails with a trace. */
  #messages(text, uri, cases) {
    const all = messagesOf(text, Array(cases.length).fill('failed'), uri).slice(1, -1);
    const unique = JSON.stringify(all.filter((each) => !each.testRunStarted)).replace(
      /"(\w?\d+)"/g,
      `"$1-${this.words.size}"`,
    );
    let index = -1;
    let isFirstStep = false;
    return JSON.parse(unique).flatMap((event) => {
      if (event.testCaseStarted) [index, isFirstStep] = [index + 1, true];
      if (!event.testStepFinished) return event;
      const { testStepResult: result, ...ids } = event.testStepFinished;
      if (!isFirstStep)
        return { testStepFinished: { ...ids, testStepResult: { status: 'SKIPPED' } } };
      isFirstStep = false;
      const gates = cases[index];
      const frame = `    at steps.js:3:9\n    at ${this.#word('stack trace', gates, 'logs')} (lib.js:5:1)`;
      result.message = `AssertionError: ${this.#word('error', gates)}\n${frame}`;
      const body = this.#word('attached text', gates, 'logs');
      const image = { body: PNG, contentEncoding: 'BASE64', mediaType: 'image/png' };
      return [
        { attachment: { ...ids, body, contentEncoding: 'IDENTITY', mediaType: 'text/plain' } },
        { attachment: { ...ids, ...image, fileName: this.#word('name of a screenshot', gates) } },
        event,
      ];
    });
  }

  #markdownFeature() {
    const scenario = (gates) => [
      `## Scenario: ${this.#word('name in Markdown', gates)}`,
      '',
      `* Given ${this.#defined(gates)}`,
      '',
      `${this.#word('prose in Markdown', gates)} <!-- ${this.#word('HTML comment', 'never')} -->`,
      '',
    ];
    const hidden = () => ['`@internal`', ...scenario(['filter'])];
    const lines = ['# Feature: Notes', '', ...hidden(), ...scenario([]), ...hidden()];
    this.files['features/notes.feature.md'] = lines.join('\n');
  }

  #brokenFiles() {
    const name = this.#word('name of a broken file', 'filter');
    this.files[`features/${name}/${name}.feature`] =
      '# A note\n@internal\nFeature: A\nScenario: A\nGiven a\nFeature: B\n';
    this.files['features/broken.feature'] = [
      `# ${this.#word('comment in a broken file', 'filter', 'comments')}`,
      'Feature: Broken',
      `  @internal @${this.#word('tag in a broken file', 'filter', 'featureTags', 'scenarioTags')}`,
      '  Scenario: First',
      `    Given ${this.#defined(['filter'])}`,
      `  Scenario ${this.#word('broken line', 'filter')}`,
    ].join('\n');
  }

  #leftOutFiles() {
    for (const folder of ['drafts', '_private']) {
      this.files[`features/${folder}/a.feature`] =
        `Feature: ${this.#word('excluded feature', 'never')}\nScenario: A\nGiven ${this.#defined(['never'])}\n`;
    }
    this.files['features/links.md'] = '# Links\n\n[The hooks](support/hooks.js)\n';
    this.files['features/support/hooks.js'] = `// ${this.#word('linked step code', 'code')}\n`;
  }

  #embeddedFeature() {
    const lines = ['Feature: Parts', `  ${this.#word('description around a part', 'part')}`];
    const add = (kind, keyword, gates, name = this.#word(`${kind} beside a part`, gates)) => {
      lines.push(`  ${keyword} ${name}`);
      if (gates.length === 0) this.parts.push({ kind, line: lines.length, name });
    };
    const step = (gates) => lines.push(`    Given ${this.#word('step beside a part', gates)}`);
    const scenario = (gates) => {
      lines.push(`  # ${this.#word('comment beside a part', gates, 'comments')}`);
      add('scenario', 'Scenario:', gates);
      lines.push(`    ${this.#image('parts', gates, 'image beside a part')}`);
      step(gates);
    };
    const either = () => (this.#below(2) ? [] : ['part']);
    const ofBackground = either();
    add('background', 'Background:', ofBackground);
    step(ofBackground);
    scenario(['part']);
    scenario([]);
    lines.push('  Scenario: Around a step');
    add('step', '  Given', []);
    step(['part']);
    lines.push('  Scenario Outline: Around Examples');
    step(['part']);
    for (const gates of [[], ['part']]) {
      add('examples', '  Examples:', gates);
      lines.push('      | a |', `      | ${this.#word('cell beside a part', gates)} |`);
    }
    for (const gates of [either(), ['part']]) {
      add('rule', 'Rule:', gates);
      lines.push(`  Scenario: ${this.#word('scenario beside a part', gates)}`);
      step(gates);
    }
    this.files['parts/parts.feature'] = `${lines.join('\n')}\n`;
  }

  #aroundTheFeatures() {
    const report = (events, seconds) =>
      ndjson([
        { meta: {} },
        { testRunStarted: { timestamp: { seconds, nanos: 0 } } },
        ...events,
        { testRunFinished: { timestamp: { seconds: seconds + 2, nanos: 0 } } },
      ]);
    const failed = { status: 'failed', error_message: this.#word('error of a stray', 'filter') };
    const stray = {
      type: 'scenario',
      name: this.#word('stray whose rule was hidden', 'filter'),
      line: 4,
      steps: [{ keyword: 'Given ', name: 'x', line: 5, result: failed }],
    };
    const uri = `features/${this.#word('file of a stray', 'filter')}.feature`;
    Object.assign(this.files, {
      'run.ndjson': report(this.#run, 200000),
      'history/1.ndjson': report(this.#past, 100000),
      'strays.json': JSON.stringify([{ uri, keyword: 'Feature', name: 'Gone', elements: [stray] }]),
      'requirements.csv': 'id,title\nREQ_A,First\nREQ_B,Second\n',
      'tags.properties': this.#meanings.join('\n'),
      'steps.js': [
        "import { Given } from '@cucumber/cucumber';",
        `const password = '${this.#word('constant', 'code')}';`,
        ...this.#definitions,
      ].join('\n'),
    });
  }
}
