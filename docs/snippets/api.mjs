import { formatDiagnostic, generate } from 'gherkindoc';

const { pages, diagnostics } = await generate({
  gherkinPath: 'features',
  stepGlossaryName: 'glossary',
  urlFromTag: (tag) => (tag.startsWith('LIB-') ? `https://tracker.example/${tag}` : undefined),
});

for (const { name, content } of pages) console.log(name, content.length);
for (const problem of diagnostics) console.error(formatDiagnostic(problem));
