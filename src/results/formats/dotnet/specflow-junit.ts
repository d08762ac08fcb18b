/** The JUnit XML of `dotnet test`, as its JunitXml.TestLogger package writes it. */
import { type JunitDialect, junitOutcome } from '../junit.js';
import { specflowCase } from './specflow.js';

export const specflowJunit: JunitDialect = {
  title: 'JUnit XML of SpecFlow and Reqnroll',
  read(testCase) {
    const { name: displayName, className } = testCase;
    if (!/^\S+\.\S+Feature$/.test(className)) return undefined;
    return specflowCase({ className, displayName, outcome: junitOutcome(testCase) });
  },
};
