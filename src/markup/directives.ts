/** Pages in the directives and roles of the `gherkin` domain. */

import type { Block, DocString, Feature, Row, Step } from '../suite/feature.js';
import { idTags } from '../suite/ids.js';
import { statedLanguage } from '../suite/languages.js';
import { _, currentLanguage, englishHeadings } from '../support/words.js';
import { countedStatuses, duration, fillSourceUrl } from './labels.js';
import type {
  BlockView,
  CodeView,
  EntryLink,
  EntryView,
  Link,
  Markup,
  MarkupSettings,
  ProseView,
  RunView,
  StepView,
  StripCell,
  TableView,
} from './markup.js';
import { type DirectiveOptions, directive, indent, joinBlocks, type Lines } from './rst/blocks.js';
import { escapeLine } from './rst/inline.js';
import {
  literalArgument,
  literalCell,
  literalLines,
  literalRoleText,
  literalWord,
} from './rst/literal.js';
import type { Status, Totals } from './statuses.js';

// Wider cells are not padded, so that one long cell does not widen every row.
const MAX_PADDED_WIDTH = 60;

// docutils refuses lines over 10,000 characters.
const OPTION_LINE = /\S.{0,4000}(?:,|$)|\S[^,]*,?/g;

const IMPLIED_KEYWORDS = {
  feature: 'Feature',
  rule: 'Rule',
  background: 'Background',
  scenario: 'Scenario',
  outline: 'Scenario Outline',
  examples: 'Examples',
  given: 'Given',
  when: 'When',
  // biome-ignore lint/suspicious/noThenProperty: it is a directive's name, and no function
  then: 'Then',
  and: 'And',
  but: 'But',
  step: 'Step',
};

type Options = Readonly<Record<string, DirectiveOptions[string] | readonly string[]>>;

function gherkin(name: string, argument = '', options: Options = {}, body: Lines = []): string[] {
  const escaped: Record<string, DirectiveOptions[string]> = {};
  for (const key in options) {
    const value = options[key];
    if (!value) continue;
    if (typeof value === 'object') escaped[key] = value.map(literalWord).join(' ');
    else escaped[key] = typeof value === 'string' ? literalArgument(value) : value;
  }
  return directive(`gherkin:${name}`, literalArgument(argument), escaped, body);
}

/** The keyword, unless it is the one that the directive's name already gives. */
function ownKeyword(keyword: string, name: keyof typeof IMPLIED_KEYWORDS): string | undefined {
  return keyword === IMPLIED_KEYWORDS[name] ? undefined : keyword;
}

function totalsText(totals: Totals): string {
  return countedStatuses(totals)
    .map(([status, amount]) => `${amount} ${status}`)
    .join(', ');
}

/** An option whose value has an item for each row of a table, however many those are. */
function listOption(name: string, items: readonly string[]): Lines {
  const [first, ...rest] = items.join(', ').match(OPTION_LINE) ?? [];
  return first ? indent([`:${name}: ${first}`, ...indent(rest)]) : [];
}

/** The last status stands for all the steps that remain. */
function stepResults(statuses: readonly Status[]): string {
  const lastChange = statuses.findLastIndex((status) => status !== statuses.at(-1));
  return statuses.slice(0, lastChange + 2).join(' ');
}

function alignedRows(rows: readonly Row[]): string[] {
  const cells = rows.map((row) => row.cells.map(literalCell));
  const widths = (cells[0] ?? []).map((_, column) =>
    cells.reduce((widest, row) => {
      const width = row[column]?.length ?? 0;
      return width > MAX_PADDED_WIDTH ? widest : Math.max(widest, width);
    }, 0),
  );
  const padded = (cell: string, column: number): string => cell.padEnd(widths[column] ?? 0);
  return cells.map((row) => `| ${row.map(padded).join(' | ')} |`);
}

function proseDirective(name: string, prose: ProseView): Lines {
  if ('text' in prose) return gherkin(name, '', {}, literalLines(prose.text));
  return prose.rst.length > 0 ? gherkin(name, '', { rst: true, line: prose.line }, prose.rst) : [];
}

// The glossary links to a scenario once for each of its steps, from many pages.
const linkRoles = new WeakMap<Link, string>();

export class DirectiveMarkup implements Markup {
  constructor(private readonly settings: MarkupSettings) {}

  /** A link such as `#failures` also leads to the translated heading. */
  page(body: Lines): Lines {
    if (currentLanguage() === 'en') return body;
    return body.flatMap((line, at) => {
      const isHeading = !body[at - 1] && /^([=~^-])\1{3,}$/.test(body[at + 1] ?? '');
      const names = isHeading ? englishHeadings(line) : [];
      return [...names.flatMap((name) => [`.. gherkin:anchor:: ${name}`, '']), line];
    });
  }

  text(text: string): string {
    return escapeLine(text);
  }

  link(link: Link): string {
    let role = linkRoles.get(link);
    if (!role) {
      const { title, row } = link;
      const [kind, target] = row ? ['row', `${link.target} #${row}`] : [link.kind, link.target];
      role = `:gherkin:${kind}:\`${literalRoleText(title)} <${literalRoleText(target)}>\``;
      linkRoles.set(link, role);
    }
    return role;
  }

  status(status: Status): string {
    return `:gherkin:status:\`${status}\``;
  }

  totals(totals: Totals): Lines {
    return gherkin('totals', totalsText(totals));
  }

  run({ startedAt, lastStartedAt, problems, gaps, blindSpots, unread, hidden }: RunView): Lines {
    const lines = [
      ...problems.map(({ status, text }) => `${status} ${literalArgument(text)}`),
      ...gaps.map((text) => `gap ${literalArgument(text)}`),
      ...blindSpots.map((text) => `blind-spot ${literalArgument(text)}`),
    ];
    const options = { started: startedAt, 'last-started': lastStartedAt, unread, hidden };
    return gherkin('run', '', options, lines);
  }

  block({ block, tags, verdict, totals, fingerprint, options }: BlockView, body: Lines): Lines {
    const name = block.kind === 'scenario' && block.outline ? 'outline' : block.kind;
    const own = {
      keyword: ownKeyword(block.keyword, name),
      line: block.line,
      occurrence: block.occurrence > 1 && block.occurrence,
      tags,
      'hidden-ids': idTags(block).flatMap(({ name }) => (tags.includes(name) ? [] : name)),
      fingerprint,
      status: verdict?.status,
      duration: duration(verdict?.milliseconds),
      retried: verdict?.retried,
      manual: Boolean(verdict?.manual),
      totals: totals && totalsText(totals),
    };
    const all = block.kind === 'feature' ? { ...this.featureOptions(block), ...own } : own;
    return gherkin(name, block.name, options ? { ...all, ...options } : all, body);
  }

  private featureOptions(feature: Feature): Options {
    const { glossaryName, sourceUrl, backgroundStepFormat: format } = this.settings;
    return {
      source: feature.source,
      'source-url': sourceUrl,
      'source-path': this.settings.sourcePath,
      glossary: glossaryName,
      language: statedLanguage(feature),
      'background-format': format === '{}' ? undefined : format,
    };
  }

  tagNotes(tags: readonly string[]): Lines {
    return tags.flatMap((tag) => {
      const notes = { meaning: this.settings.tagMeaning(tag), url: this.settings.tagUrl(tag) };
      return notes.meaning || notes.url ? gherkin('tag', tag, notes) : [];
    });
  }

  description(prose: ProseView, _owner: Block): Lines {
    return proseDirective('description', prose);
  }

  comment(prose: ProseView): Lines {
    return proseDirective('comment', prose);
  }

  step(step: Step, { verdict, background }: StepView, body: Lines): Lines {
    const options = {
      keyword: ownKeyword(step.keyword, step.role),
      'no-space': !step.spaced,
      background,
      url: this.settings.stepUrl(step),
      status: verdict?.status,
      duration: duration(verdict?.milliseconds),
      retried: verdict?.retried,
    };
    return gherkin(step.role, step.text, options, body);
  }

  docString({ content, mediaType }: Pick<DocString, 'content' | 'mediaType'>): Lines {
    return gherkin('docstring', mediaType, {}, literalLines(content));
  }

  table(rows: readonly Row[], view: TableView = {}): Lines {
    const { header = true, verdicts, stepStatuses, fingerprints = [] } = view;
    const options = { 'no-header': !header && rows.length > 1 };
    const results = verdicts?.map(({ status, retried, manual, milliseconds }) =>
      [
        status,
        retried && 'retried',
        manual && status !== 'not-run' && 'manual',
        duration(milliseconds),
      ]
        .filter(Boolean)
        .join(' '),
    );
    const steps = stepStatuses?.some((each) => each.length > 0) ? stepStatuses : [];
    return joinBlocks([
      [
        ...gherkin('table', '', options),
        ...listOption('fingerprints', fingerprints),
        ...listOption('results', results ?? []),
        ...listOption('step-results', steps.map(stepResults)),
      ],
      indent(alignedRows(rows)),
    ]);
  }

  message(text: string, status: Status, caption?: string, row?: number, outline?: string): Lines {
    return gherkin(
      'message',
      caption,
      { status, row, outline: row ? outline : undefined },
      literalLines(text),
    );
  }

  log(text: string, caption: string): Lines {
    return gherkin('log', caption, {}, literalLines(text));
  }

  video(name: string, title: string): Lines {
    return directive('gherkin-video', name, { title });
  }

  strip(cells: readonly StripCell[], caption: string): Lines {
    const lines = cells.map(({ status, run }) => `${status} ${literalArgument(run)}`);
    return gherkin('history', caption, {}, lines);
  }

  entryLinks(links: readonly EntryLink[], caption?: string): Lines {
    const lines = links.map(({ entry, note }) => {
      const role = `:gherkin:${entry.type ?? 'step'}:\`${literalRoleText(entry.title) || '\\u{}'}\``;
      return note ? `- ${role} ${literalArgument(note)}` : `- ${role}`;
    });
    return lines.length > 0 ? gherkin('links', caption, {}, lines) : [];
  }

  entries(entries: readonly EntryView[]): Lines {
    const all = joinBlocks(
      entries.map(({ entry, definition, language, wordings }) => {
        const similar = entry.similar.map((title) => ({ entry: { title, type: entry.type } }));
        const body = joinBlocks([
          definition && this.definition(definition),
          this.entryLinks(similar, _('Likely duplicates')),
          ...wordings.map(({ text, types, columns, uses }) => {
            const lines = uses.map(
              ({ link, place }) => `- ${this.link(link)} ${literalArgument(place)}`,
            );
            return gherkin(
              'wording',
              text,
              { types: types?.join(' '), columns: columns?.length === 0 || columns },
              lines,
            );
          }),
        ]);
        const options = {
          type: entry.type,
          formerly: entry.formerTitle,
          uses: entry.useCount,
          unmatched: entry.unmatched,
          language,
        };
        return gherkin('entry', entry.title, options, body);
      }),
    );
    return gherkin('entries', '', {}, all);
  }

  definition({ pattern, comment, path, line, listing }: CodeView): Lines {
    const template = line === undefined ? undefined : this.settings.sourceUrl;
    const url = template && fillSourceUrl(template, path, line);
    const options = { source: path, line, listing, url };
    return gherkin('definition', pattern, options, literalLines(comment ?? ''));
  }
}
