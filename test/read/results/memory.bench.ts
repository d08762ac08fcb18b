/** Prints the time and peak memory of reading large reports, in each kind of format. */
import { spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { appendFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { tree } from '../../support/files.js';
import { messagesOf, ndjson } from '../../support/reports.js';
import { match, read } from '../../support/results.js';
import { PNG } from '../../support/runner-suite.js';

const CASES = 2000;
const SOURCE = 'features/a.feature';
const NAMES = Array.from({ length: CASES }, (_, number) => `Case ${number}`);
const TEXT = `Feature: F\n${NAMES.map((name) => `Scenario: ${name}\nGiven x\n`).join('')}`;

function writeReport(format, megabytes) {
  const file = join(tree(), 'report');
  const image = () =>
    Buffer.concat([Buffer.from(PNG, 'base64'), randomBytes((megabytes * 75e4) / CASES)]).toString(
      'base64',
    );
  if (format === 'Cucumber Messages') {
    for (const envelope of messagesOf(TEXT, Array(CASES).fill('passed'))) {
      const { testCaseStartedId, testStepId } = envelope.testStepFinished ?? {};
      const attachment = testStepId && {
        testCaseStartedId,
        testStepId,
        mediaType: 'image/png',
        body: image(),
      };
      appendFileSync(file, ndjson(attachment ? [{ attachment }, envelope] : [envelope]));
    }
    return file;
  }
  appendFileSync(file, `[{"uri": "${SOURCE}", "name": "F", "elements": [`);
  for (const [index, name] of NAMES.entries()) {
    const embeddings = [{ mime_type: 'image/png', data: image() }];
    const steps = [{ name: 'x', result: { status: 'passed' }, embeddings }];
    appendFileSync(file, `${index ? ',' : ''}${JSON.stringify({ name, steps })}`);
  }
  appendFileSync(file, ']}]');
  return file;
}

const [, script, report] = process.argv;
if (report) {
  const start = performance.now();
  const { totals } = match({ [SOURCE]: TEXT }, (await read('.', report)).runs);
  const seconds = ((performance.now() - start) / 1000).toFixed(1);
  const [size, peak] = [statSync(report).size, process.resourceUsage().maxRSS * 1024].map((bytes) =>
    Math.round(bytes / 1e6),
  );
  console.log(`${size} MB, ${totals.passed} passed: ${seconds} s, peak ${peak} MB`);
} else {
  for (const [format, megabytes] of [
    ['Cucumber Messages', 0],
    ['Cucumber Messages', 200],
    ['Cucumber Messages', 400],
    ['Cucumber JSON', 200],
  ]) {
    const args = [...process.execArgv, script, writeReport(format, megabytes)];
    const { stdout, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8' });
    console.log(`${format}, ${(stdout + stderr).trim()}`);
  }
}
