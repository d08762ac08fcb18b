/** The programming languages that step code is written in. */
import type { Reader } from './reader.js';

export interface Language {
  readonly name: string;
  readonly files: RegExp;
  /** Absent for a language that is recognised, but not read. */
  readonly load?: () => Promise<Reader>;
}

/** The first row that fits a file's name decides. */
const LANGUAGES: readonly Language[] = [
  { name: 'Python', files: /\.py$/, load: () => import('./python/index.js') },
  {
    name: 'JavaScript',
    files: /(?<!\.d)\.(?:[cm]?[jt]s|[jt]sx)$/,
    load: () => import('./javascript/index.js'),
  },
  { name: 'Ruby', files: /\.rb$/, load: () => import('./ruby/index.js') },
  { name: 'PHP', files: /\.php$/, load: () => import('./php/index.js') },
  { name: 'Go', files: /\.go$/, load: () => import('./go/index.js') },
  { name: 'Java or Kotlin', files: /\.(?:java|kt)$/, load: () => import('./jvm/index.js') },
  { name: 'C#', files: /\.cs$/, load: () => import('./csharp/index.js') },

  { name: 'C or C++', files: /\.(?:c|cc|cpp|cxx)$/ },
  { name: 'Clojure', files: /\.clj[cs]?$/ },
  { name: 'CoffeeScript', files: /\.coffee$/ },
  { name: 'Dart', files: /\.dart$/ },
  { name: 'Elixir', files: /\.exs?$/ },
  { name: 'Erlang', files: /\.erl$/ },
  { name: 'F#', files: /\.fsx?$/ },
  { name: 'Groovy', files: /\.groovy$/ },
  { name: 'Haskell', files: /\.hs$/ },
  { name: 'Lisp', files: /\.(?:el|lisp)$/ },
  { name: 'Lua', files: /\.lua$/ },
  { name: 'Objective-C', files: /\.mm?$/ },
  { name: 'Perl', files: /\.p[lm]$/ },
  { name: 'PowerShell', files: /\.ps1$/ },
  { name: 'R', files: /\.r$/ },
  { name: 'Rust', files: /\.rs$/ },
  { name: 'Scala', files: /\.scala$/ },
  { name: 'Swift', files: /\.swift$/ },
  { name: 'Visual Basic', files: /\.vb$/ },
];

/** Stands for a file that seems to define steps, though no row knows its name. */
export const OTHER_LANGUAGE: Language = {
  name: 'another language',
  files: /(?<!\.(?:feature|md|rst|txt|json|html|xml|ya?ml|d\.ts))$/i,
};

export function languageOf(file: string): Language | undefined {
  return LANGUAGES.find(({ files }) => files.test(file.toLowerCase()));
}
