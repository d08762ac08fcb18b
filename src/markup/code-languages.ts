/** Sphinx warns of a language that Pygments lacks, so only names known to it are passed on. */

export const LEXERS: ReadonlySet<string> = new Set(
  `abap ada apacheconf applescript asm awk bash bat batch c c# c++ clojure cmake cobol coffee
  coffeescript console cpp crystal cs csharp css cucumber cypher cython d dart diff django docker
  dockerfile doscon elisp elixir elm erb erlang f# fish fortran fsharp gherkin go golang groovy
  haml handlebars haskell hs html http ini irb java javascript jinja js json julia kotlin ksh latex
  less lisp lua make makefile markdown matlab md mysql nginx nim nix objc objective-c ocaml pascal
  perl php postgresql powershell prolog properties proto protobuf ps1 pwsh py pycon python python3
  r racket rb rs rst ruby rust sass scala scheme scss sh shell shell-session smalltalk solidity
  sparql sql swift tcl terraform tex tf toml ts twig typescript vb.net vbnet verilog vhdl vim xml
  xslt yaml zig zsh`.split(/\s+/),
);

const ALIASES: ReadonlyMap<string, string> = new Map([
  ['cjs', 'javascript'],
  ['cmd', 'batch'],
  ['feature', 'gherkin'],
  ['hcl', 'terraform'],
  ['json5', 'javascript'],
  ['jsonc', 'json'],
  ['jsonl', 'json'],
  ['jsx', 'javascript'],
  ['kt', 'kotlin'],
  ['mjs', 'javascript'],
  ['patch', 'diff'],
  ['svg', 'xml'],
  ['tsx', 'typescript'],
  ['yml', 'yaml'],
]);

export function lexerFor(language: string): string {
  return LEXERS.has(language) ? language : (ALIASES.get(language) ?? 'text');
}
