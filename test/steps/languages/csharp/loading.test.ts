import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { expectFiles } from '../../../helpers/step-ends.js';

const steps = (name, text) =>
  `using Reqnroll;\n[Binding] class ${name} { [Given("${text}")] public void A() {} }`;
const FEATURE = 'Specs/Features/a.feature';

test('the whole project is loaded, with the files that it links', async () => {
  const files = {
    'Specs/Specs.csproj': String.raw`<Compile Include="..\Shared\**\*.cs" />`,
    'Specs/Steps/A.cs': steps('A', 'a'),
    'Specs/Support/B.cs': steps('B', 'b'),
    'Shared/C.cs': steps('C', 'c'),
    'Other/D.cs': steps('D', 'd'),
  };
  await expectFiles(files, FEATURE, ['Specs/Steps'], {
    b: 'Specs/Support/B.cs',
    c: 'Shared/C.cs',
    d: 'undefined',
  });
});

test('binding assemblies are looked for beside the features', async () => {
  const files = (...names) => ({
    'Specs/Specs.csproj': '',
    'Specs/reqnroll.json': JSON.stringify({
      bindingAssemblies: names.map((assembly) => ({ assembly })),
    }),
    'Common/Common.csproj': '',
    'Common/A.cs': steps('A', 'a'),
  });
  await expectFiles(files('Common'), FEATURE, ['Common'], { b: 'undefined' });
  await expectFiles(files('Common', 'Web'), FEATURE, ['Common'], { b: 'unknown' });
});

test('a placeholder that external data fills cannot be told', async () => {
  const files = {
    'A.cs': steps('A', '{int} bells'),
    'b.feature': '@DataSource:bells.csv\nFeature: B\n',
  };
  await expectFiles(files, FEATURE, ['.'], { '<count> bells': 'unknown', 'no bells': 'undefined' });
});

test('a base class from elsewhere may hold steps', async () => {
  for (const [base, b] of [
    ['Kit.WebSteps', 'unknown'],
    ['BaseSteps', 'undefined'],
    ['Steps', 'undefined'],
  ]) {
    const files = {
      'Specs/Specs.csproj': '',
      'Specs/Steps/A.cs': steps(`A : ${base}`, 'a'),
      'Specs/Support/Base.cs': 'class BaseSteps {}',
    };
    await expectFiles(files, FEATURE, ['Specs/Steps'], { b });
  }
});

test('the code of another project counts only where the settings or an heir bring it in', async () => {
  const OTHER = 'Common/B.cs';
  for (const [b, more] of [
    ['unknown', {}],
    [OTHER, { 'Specs/reqnroll.json': '{"bindingAssemblies": [{"assembly": "Common"}]}' }],
    [OTHER, { 'Specs/Heir.cs': 'class Heir : Common.B {}' }],
    [OTHER, { 'Specs/Specs.csproj': '<Compile Include="../Common/B.cs" />' }],
  ]) {
    const files = {
      'Specs/Specs.csproj': '',
      'Specs/A.cs': steps('A', 'a'),
      'Common/Common.csproj': '',
      [OTHER]: steps('B', 'b'),
      ...more,
    };
    const { rules } = await expectFiles(files, FEATURE, ['Specs/A.cs', 'Common'], {
      a: 'Specs/A.cs',
      b,
    });
    assert.equal(rules, b === OTHER ? [] : ['unloaded-step']);
  }
});

test('a file may end in a directive, with no line break', async () => {
  const files = { 'A.cs': `#region Steps\n${steps('A', 'a')}\n#endregion` };
  const { rules } = await expectFiles(files, FEATURE, ['.'], { a: 'A.cs', b: 'undefined' });
  assert.equal(rules, []);
});

test.run();
