import { join } from 'node:path';
import { sealedHtml } from '../../output/html-seal.js';
import { inLanguage } from '../../support/words.js';
import type { FileFormat } from '../one-file.js';
import { BuiltSite } from './built-site.js';
import { packSite } from './pack.js';

export const SINGLE_FILE: FileFormat = {
  builder: 'site',
  extensions: ['.html', '.htm'],
  sealed: (name, { work, files, facts }) => {
    const site = new BuiltSite(join(work, 'built'), files, facts.root);
    const html = inLanguage(facts.language, () => packSite(site));
    return sealedHtml(name, html);
  },
};
