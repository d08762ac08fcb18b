import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { generate } from '../../src/index.js';
import { tree } from '../helpers/files.js';

const RST = `Plans
=====

- .. image:: a_b.png
     :width: 3

.. |x| image:: no.png
   :alt: An *x*

.. figure:: f.png
  :name: floor

  Caption

+------------------+
| .. image:: q.png |
+------------------+

.. image:: ../static/logo.png
`;

test('an image that was not copied leaves a notice, in plain output too', async () => {
  const cwd = tree({
    'features/a.feature': 'Feature: A\n',
    'features/plans.rst': RST,
    'features/notes.md': '# Notes\n\n![Map](map.png)\n\nSee ![](icon.png) here.\n',
    'docs/static/logo.png': '',
  });
  for (const directives of [true, false]) {
    const { pages } = await generate({
      cwd,
      gherkinPath: 'features',
      outputPath: 'docs/out',
      directives,
    });
    const text = pages.map(({ content }) => content).join('\n');
    const wanted = [
      '- .. container:: gherkin-missing-image\n\n     \\[The image “a\\_b.png” is not available.]\n',
      '.. |x| replace:: \\[The image “An \\*x\\*” is not available.]\n',
      '\n  :name: floor\n\n  \\[The image “f.png” is not available.]\n\n  Caption\n',
      '| [?] ``q.png``    |',
      'The image “Map” is not available.',
      'The image “icon.png” is not available.',
    ];
    for (const part of wanted) assert.ok(text.includes(part), part);
    // Sphinx finds this one from the output folder.
    assert.equal(
      text.match(/(?:image|figure):: .*/g)?.filter((it) => it.includes('.png')),
      ['image:: ../static/logo.png'],
    );
  }
});

test.run();
