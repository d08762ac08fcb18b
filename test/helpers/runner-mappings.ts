/** Which definition each step runs, by the word of the real runners. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { python } from './python.js';

/** Runners name a Python function, not its decorator, so both sides move down to the `def`. */
export function functionPlace(folder, { path, line }) {
  const lines = readFileSync(join(folder, path), 'utf8').split('\n');
  return `${path}:${line + lines.slice(line - 1).findIndex((text) => /^\s*(async )?def /.test(text))}`;
}

// Records each look-up of the dry run, undefined steps and background steps included.
const BEHAVE_DRY_RUN = `
import sys
from behave.__main__ import main
from behave.step_registry import StepRegistry

find_match = StepRegistry.find_match
def record(self, step):
    match = find_match(self, step)
    print("PICK", step.location, match.location if match else "undefined", file=sys.__stdout__)
    return match
StepRegistry.find_match = record
main(["--dry-run", "--format", "null", "--no-summary", "--no-snippets"])
`;

/** The same lines as `mappingOf`, from `behave --dry-run`. */
export function behaveMapping(folder) {
  const { stdout, output } = python(['-B', '-c', BEHAVE_DRY_RUN], { cwd: folder });
  const lines = [...stdout.matchAll(/^PICK (\S+) (\S+?)(?::(\d+))?$/gm)].map(
    ([, step, path, line]) =>
      `${step} -> ${line ? functionPlace(folder, { path, line: Number(line) }) : path}`,
  );
  if (lines.length === 0) throw new Error(output);
  return [...new Set(lines)].sort();
}

const PYTEST_RUN = `
import pytest

class Recorder:
    def pytest_bdd_before_step_call(self, feature, step, step_func):
        code = step_func.__code__
        print("\\nPICK", feature.filename, step.line_number, code.co_filename, code.co_firstlineno)
    def pytest_bdd_step_func_lookup_error(self, feature, step):
        print("\\nPICK", feature.filename, step.line_number, "undefined", 0)
pytest.main(["-qs", "--tb=no", "-p", "no:cacheprovider"], plugins=[Recorder()])
`;

/** The same lines as `mappingOf`, from a run of pytest-bdd. */
export function pytestMapping(folder) {
  const { stdout, output } = python(['-B', '-c', PYTEST_RUN], { cwd: folder });
  const picks = stdout.replaceAll(`${folder}/`, '').matchAll(/^PICK (\S+) (\d+) (\S+) (\d+)$/gm);
  const lines = [...picks].map(
    ([, file, step, path, line]) =>
      `${file}:${step} -> ${line === '0' ? path : functionPlace(folder, { path, line: Number(line) })}`,
  );
  if (lines.length === 0) throw new Error(output);
  return [...new Set(lines)].sort();
}
