import type { StepUse } from '../../suite/walk.js';
import type { Report } from '../../support/diagnostic.js';
import { count } from '../../support/text.js';
import type { Run, Runner, StepDefinition } from '../definitions.js';

/** Works out the runs of each scenario once, since a project may have hundreds to choose from. */
export function withKeptRuns(runner: Runner): Runner {
  const known = new Map<unknown, readonly Run[]>();
  return {
    ...runner,
    runsOf(holder) {
      const runs = known.get(holder.block) ?? runner.runsOf?.(holder) ?? [];
      known.set(holder.block, runs);
      return runs;
    },
  };
}

/** The steps whose definitions a run leaves out. */
export class Unloaded {
  private readonly missed = new Map<string, { hint: string; uses: Set<StepUse> }>();

  /** Notes each sure run that loads none of a step's matches, or the first if no run loads any. */
  note(runs: readonly Run[], matches: readonly StepDefinition[], use: StepUse): void {
    const [first] = matches;
    if (!first) return;
    const lacking = runs.filter((run) => !matches.some(run.loads));
    const sure = lacking.filter(({ isSure }) => isSure);
    const isLost = sure.length === 0 && lacking.length === runs.length;
    for (const { name, hint } of isLost ? runs.slice(0, 1) : sure) {
      const key = `${name} leaves out ${first.path}`;
      this.missed.set(key, { hint, uses: (this.missed.get(key)?.uses ?? new Set()).add(use) });
    }
  }

  /** One message for each run and file. */
  report(report: Report): void {
    for (const [cause, { hint, uses }] of this.missed) {
      const [first] = uses;
      if (!first) continue;
      report({
        path: first.holder.feature.path,
        line: first.step.line,
        column: first.step.column,
        severity: 'warning',
        rule: 'unloaded-step',
        message: `${cause}, which defines ${count(uses.size, 'step')}, the first of them here`,
        hint: `${hint}, unless your command line loads it`,
      });
    }
  }
}
