/** A book has no Sphinx project around it, so an image is from the suite or leaves a notice. */
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { tree } from '../helpers/files.js';
import { brokenLinks, featureText, run } from './support.js';

const SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>';
const INTRODUCTION = `Post
====

.. image:: /art/van.svg

.. image:: /art/gone.svg

========================== =
.. image:: /art/stamp.svg  a
.. image:: box.svg         b
.. image:: ../art/van.svg  c
========================== =

.. image:: ../art/van.svg
`;

test('an rST image counts from the top of the suite, or leaves a notice', () => {
  const cwd = tree({
    'features/post/README.rst': INTRODUCTION,
    'features/post/a.feature': featureText('A', 'a parcel'),
    'features/post/box.svg': SVG,
    'features/art/van.svg': SVG,
    'features/art/stamp.svg': SVG,
  });
  const build = () => {
    const { output } = run(cwd, 'html');
    assert.not.match(output, 'Sphinx:', output);
    assert.match(output, 'README.rst:6:1: warning: "/art/gone.svg" does not exist');
    assert.equal(brokenLinks(join(cwd, 'site')), []);
    return readFileSync(join(cwd, 'site/features.post-toc.html'), 'utf8');
  };
  const page = build();
  assert.is(page.match(/<img /g).length, 4);
  assert.match(page, 'The image “/art/gone.svg” is not available.');

  // Its copy is still in the cache when the next build starts.
  rmSync(join(cwd, 'features/post/box.svg'));
  assert.is(build().match(/<img /g).length, 3);
});

test.run();
