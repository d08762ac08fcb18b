/** The JUnit XML of `dotnet test`, as its JunitXml.TestLogger package writes it. */
import { type JunitDialect, outputOf } from '../junit.js';
import { junitOutcome } from '../junit-verdict.js';
import { specflowCase } from './specflow.js';
import { traceIn } from './specflow-trace.js';

export const specflowJunit: JunitDialect = {
  title: 'JUnit XML of SpecFlow and Reqnroll',
  read(testCase) {
    const { name: displayName, className } = testCase;
    if (!/^\S+\.\S+Feature$/.test(className)) return undefined;
    const trace = traceIn(outputOf(testCase), testCase.kept);
    return specflowCase({ className, displayName, outcome: junitOutcome(testCase), trace });
  },
};
