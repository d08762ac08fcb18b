/** Runs ditaa, which turns ASCII art into PNG images. */
import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { programsOnPath } from '../../support/programs.js';

/** The program, then the arguments that come before ditaa's own. */
export type Command = readonly [string, ...string[]];

const JAVA_OPTIONS = '-Djava.awt.headless=true -Dfile.encoding=UTF-8 -XX:TieredStopAtLevel=1';
const PNG_END = Buffer.from('IEND\xae\x42\x60\x82', 'latin1');

export function findDitaa(): Command | undefined {
  const [ditaa] = programsOnPath(['ditaa', 'ditaa.jar']);
  if (ditaa === undefined) return undefined;
  // Debian installs the jar itself as the command, which only some kernels can start.
  if (readFileSync(ditaa).toString('latin1', 0, 2) !== 'PK') return [ditaa];
  const [java] = programsOnPath(['java']);
  return java === undefined ? undefined : [java, '-jar', ditaa];
}

/** Whether `drawAll` can take it: ditaa reads a batch as HTML, and decodes no entities there. */
export function fitsBatch(source: string): boolean {
  return !/<[a-z/!?%#]/i.test(source);
}

/** The pictures of many diagrams from one start of Java; undefined for each that failed. */
export function drawAll(command: Command, sources: readonly string[]): (Buffer | undefined)[] {
  const blocks = sources.map(
    (source, index) => `<pre class="textdiagram" id="d${index}">${source}</pre>`,
  );
  const pictures = sources.map((_, index) => `images/d${index}.png`);
  return run(command, blocks.join('\n'), ['in.html', 'out.html'], ['--html'], pictures);
}

export function drawOne(command: Command, source: string): Buffer | undefined {
  return run(command, source, ['in.txt', 'out.png'], [], ['out.png'])[0];
}

function run(
  [program, ...leading]: Command,
  content: string,
  [input, output]: readonly [string, string],
  flags: readonly string[],
  pictures: readonly string[],
): (Buffer | undefined)[] {
  const folder = mkdtempSync(join(tmpdir(), 'gherkindoc-ditaa-'));
  try {
    writeFileSync(join(folder, input), content);
    const files = [join(folder, input), join(folder, output)];
    const javaOptions = `${process.env.JAVA_TOOL_OPTIONS ?? ''} ${JAVA_OPTIONS}`;
    spawnSync(program, [...leading, ...files, ...flags, '--encoding', 'UTF-8'], {
      cwd: folder,
      env: { ...process.env, JAVA_TOOL_OPTIONS: javaOptions },
      stdio: 'ignore',
      // Only for a ditaa that hangs: Java starts slowly on a busy machine.
      timeout: 300_000 + 10_000 * pictures.length,
      killSignal: 'SIGKILL',
    });
    return pictures.map((name) => wholePng(join(folder, name)));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

function wholePng(file: string): Buffer | undefined {
  const bytes = existsSync(file) ? readFileSync(file) : undefined;
  return bytes?.subarray(-PNG_END.length).equals(PNG_END) ? bytes : undefined;
}
