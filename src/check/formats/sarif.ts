import { isAbsolute } from 'node:path';
import { pathToFileURL } from 'node:url';
import { CHECK_RULES } from '../../support/check-rules.js';
import type { FlatFinding } from './flat.js';

const SCHEMA =
  'https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json';

/** A log in SARIF 2.1.0, for code scanning. */
export function sarifLog(findings: readonly FlatFinding[], version: string): object {
  const rules = Object.entries(CHECK_RULES).map(([id, { severity, summary }]) => ({
    id,
    shortDescription: { text: `${summary.charAt(0).toUpperCase()}${summary.slice(1)}.` },
    defaultConfiguration: { level: severity },
  }));
  const results = findings.map(({ path, line, column, severity, rule, message }) => ({
    ruleId: rule,
    ruleIndex: rules.findIndex(({ id }) => id === rule),
    level: severity,
    message: { text: plainText(message) },
    locations: [
      {
        physicalLocation: {
          artifactLocation: { uri: uriOf(path) },
          region: { startLine: Math.max(1, line), startColumn: Math.max(1, column) },
        },
      },
    ],
  }));
  const tool = { driver: { name: 'gherkindoc', version, rules } };
  return {
    $schema: SCHEMA,
    version: '2.1.0',
    runs: [{ tool, columnKind: 'utf16CodeUnits', results }],
  };
}

function uriOf(path: string): string {
  if (isAbsolute(path)) return pathToFileURL(path).href;
  return path.split('/').map(encodeURIComponent).join('/');
}

/** In a SARIF message, `{0}` is a placeholder and `[text](target)` a link. */
function plainText(message: string): string {
  const text = message.replace(/[{}]/g, '$&$&');
  return text.includes('](') ? text.replace(/[[\]\\]/g, '\\$&') : text;
}
