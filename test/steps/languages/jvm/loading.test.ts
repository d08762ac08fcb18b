import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { expectFiles } from '../../../helpers/step-ends.js';

const FEATURE = 'app/src/test/resources/a.feature';
const java = (name, text) =>
  `package ${name};\nimport io.cucumber.java.en.Given;\nclass S { @Given(${text}) void a() {} }`;
const pom = (group, name) =>
  `<project><dependency><groupId>${group}</groupId><artifactId>${name}</artifactId></dependency></project>`;
const GIVEN = ['app/src/test/java/shop/steps'];
const OWN = { 'app/src/test/java/shop/steps/S.java': java('shop.steps', '"a"') };

test('the whole module is loaded, with the modules that it depends on', async () => {
  const files = {
    ...OWN,
    'app/pom.xml': pom('shop', 'common'),
    'app/src/main/java/shop/S.java': java('shop', 'B').replace(
      '\n',
      '\nimport static shop.Words.B;\n',
    ),
    'app/src/main/java/shop/Words.java':
      'package shop; class Words { static final String B = "b"; }',
    'common/src/main/java/shop/common/S.java': java('shop.common', '"c"'),
    'other/src/main/java/shop/other/S.java': java('shop.other', '"d"'),
  };
  await expectFiles(files, FEATURE, GIVEN, {
    b: 'app/src/main/java/shop/S.java',
    c: 'common/src/main/java/shop/common/S.java',
    d: 'undefined',
  });
});

const runner = (glue) => ({
  'app/src/test/java/Run.java': `import io.cucumber.junit.*;\n@CucumberOptions(glue = "${glue}") class Run {}`,
});

for (const [name, files, end] of [
  ['the glue of a runner class', { 'app/pom.xml': '', ...runner('com.web') }, 'unknown'],
  ["Gradle's glue", { 'app/build.gradle': "args = ['--glue', 'com.web', 'src']" }, 'unknown'],
  ['a library of steps', { 'app/pom.xml': pom('com.web', 'web-steps') }, 'unknown'],
  [
    'a library outside the glue',
    { 'app/pom.xml': pom('com.web', 'web-steps'), ...runner('shop') },
    'undefined',
  ],
  ['a reporter', { 'app/pom.xml': pom('net.masterthought', 'cucumber-reporting') }, 'undefined'],
  [
    'Groovy',
    { 'app/pom.xml': '', 'app/src/test/groovy/s.groovy': 'import io.cucumber.groovy.EN' },
    'unknown',
  ],
]) {
  test(`with ${name}, a step without a definition is ${end}`, async () => {
    await expectFiles({ ...OWN, ...files }, FEATURE, GIVEN, { b: end });
  });
}

test('a step is ambiguous only if one list of glue may hold both definitions', async () => {
  const rulesWith = async (glue) => {
    const files = {
      ...OWN,
      'app/src/test/java/shop/web/S.java': java('shop.web', '"^a$"'),
      'app/src/test/java/Web.java':
        '@io.cucumber.junit.CucumberOptions(glue = "shop.web") class Web {}',
      ...runner(glue),
    };
    const a = 'app/src/test/java/shop/steps/S.java & app/src/test/java/shop/web/S.java';
    return (await expectFiles(files, FEATURE, ['app'], { a })).rules;
  };
  assert.equal(await rulesWith('shop.steps'), []);
  assert.equal(await rulesWith('shop'), ['ambiguous-step']);
});

test('before Cucumber 7, as a parent build may name it, a slash may stand in or between optional parts', async () => {
  const patterns = ['there (is/are) {int} cup(s)', '(a jug)/(jugs) of $1.50 \\\\(net)'];
  const files = (version) => ({
    'pom.xml': `<cucumber.version>${version}</cucumber.version>`,
    'qa/pom.xml': '',
    'qa/src/test/java/S.java': `import io.cucumber.java.en.Given;\nclass S { ${patterns.map((each) => `@Given("${each}")`).join(' ')} void a() {} }`,
  });
  const ends = (end, other) => ({
    'there is 1 cup': end,
    'there are 2 cups': end,
    'a jug of $1.50 (net)': end,
    'there were 2 cups': other,
  });
  const feature = 'qa/src/test/resources/a.feature';
  await expectFiles(files('6.11.0'), feature, ['qa'], ends('qa/src/test/java/S.java', 'undefined'));
  await expectFiles(files('7.0.0'), feature, ['qa'], ends('unknown', 'unknown'));
});

test.run();
