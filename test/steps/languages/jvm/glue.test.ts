import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { expectFiles } from '../../../helpers/step-ends.js';

const steps = (name, text) =>
  `package ${name};\nimport io.cucumber.java.en.Given;\nclass S { @Given("${text}") void a() {} }`;
const [WEB, API] = ['web', 'api'].map((name) => `src/test/java/shop/${name}/S.java`);
const FILES = { 'pom.xml': '', [WEB]: steps('shop.web', 'a'), [API]: steps('shop.api', 'b') };
const FEATURE = 'src/test/resources/web/a.feature';
const runner = (annotations, more = '', name = 'Run') => ({
  [`src/test/java/${name}.java`]: `package shop.web;\nimport io.cucumber.junit.*;\n${annotations} class ${name} ${more} {}`,
});
const options = (text, name) => runner(`@CucumberOptions(${text})`, '', name);
const PLATFORM = { 'src/test/resources/junit-platform.properties': 'cucumber.glue = shop.web' };

for (const [name, files] of Object.entries({
  'an annotation': options('glue = "shop.web"'),
  "the runner's package": runner('@RunWith(Cucumber.class)'),
  'extra glue': options('extraGlue = "shop.web"'),
  'a parameter': runner(
    '@Suite @ConfigurationParameter(key = GLUE_PROPERTY_NAME, value = "shop.web")',
  ),
  properties: PLATFORM,
  "a suite's properties": { ...PLATFORM, ...runner('@Suite') },
  Gradle: { 'build.gradle': `args = ['--glue', 'shop.web', 'src/test/resources']` },
  "the feature's own runner": {
    ...options('glue = "shop.web", features = "classpath:web"'),
    ...options('glue = "shop.api", features = "src/test/resources/api"', 'Api'),
  },
  'the runner for its tags': {
    ...options('glue = "shop.web", features = "classpath:web", tags = "not @api"'),
    ...options('glue = "shop.api", features = "classpath:web", tags = "@api"', 'Api'),
  },
})) {
  test(`code outside the glue of ${name} is not linked, and gets a warning`, async () => {
    const { rules, diagnostics, matches } = await expectFiles(
      { ...FILES, ...files },
      FEATURE,
      ['src'],
      {
        a: WEB,
        b: 'unknown',
        c: 'undefined',
      },
    );
    assert.equal([rules, matches.unused], [['unloaded-step'], []]);
    assert.match(diagnostics[0].message, `leaves out ${API}, which defines 1 step`);
  });
}

for (const [name, files] of Object.entries({
  'no glue': {},
  'a suite with no glue': runner('@Suite'),
  'a package above': options('glue = "classpath:shop"'),
  'extra glue': options('extraGlue = "shop.api"'),
  'computed glue': options('glue = Elsewhere.GLUE'),
  'inherited options': runner('@CucumberOptions(glue = "shop.web")', 'extends Base'),
  'a list in the build': {
    'pom.xml': '<glue>\n<package>shop.web</package><package>shop.api</package></glue>',
  },
  'a system property': {
    ...options('glue = "shop.web"'),
    'pom.xml': '<cucumber.glue>shop</cucumber.glue>',
  },
})) {
  test(`with ${name}, both packages count`, async () => {
    const { rules } = await expectFiles({ ...FILES, ...files }, FEATURE, ['src'], {
      a: WEB,
      b: API,
    });
    assert.equal(rules, []);
  });
}

test('a step that one of its two runners cannot run is linked, with a warning', async () => {
  const files = {
    ...FILES,
    ...options('glue = "shop", features = "classpath:web"'),
    ...options('glue = "shop.api", features = "classpath:web"', 'Api'),
  };
  const { diagnostics } = await expectFiles(files, FEATURE, ['src'], { a: WEB, b: API });
  assert.equal(
    diagnostics.map(({ message }) => message.split(',')[0]),
    [`the glue of src/test/java/Api.java leaves out ${WEB}`],
  );
});

test('a module that is not on the class path is not linked', async () => {
  const other = 'api/src/main/java/shop/api/S.java';
  const files = { [`web/${WEB}`]: FILES[WEB], 'api/pom.xml': '', [other]: FILES[API] };
  for (const [pom, b, expected] of [
    ['', 'unknown', ['unloaded-step']],
    ['<dependency><artifactId>api</artifactId></dependency>', other, []],
  ]) {
    const all = { ...files, 'web/pom.xml': pom };
    assert.equal((await expectFiles(all, `web/${FEATURE}`, ['.'], { b })).rules, expected);
  }
});

test('lambdas outside the glue count if the glue runs them', async () => {
  const files = {
    ...options('glue = "shop.web"'),
    'src/Base.java':
      'import io.cucumber.java8.En;\nclass Base implements En { Base() { Given("b", () -> {}); } }',
  };
  await expectFiles(files, FEATURE, ['src'], { b: 'unknown' });
  await expectFiles(
    { ...files, [WEB]: 'package shop.web; class S extends Base {}' },
    FEATURE,
    ['src'],
    { b: 'src/Base.java' },
  );
});

test.run();
