import { test } from 'uvu';
import { expectWhole } from '../../../helpers/step-ends.js';

test('C# attributes are read on both sides of #if', async () => {
  const code = `[Binding] class S {
#if NET48
  [Given("old")]
#else
  [Given("new")]
#endif
  public void A() {}
}`;
  await expectWhole({ 'S.cs': code }, { old: 'old', new: 'new' });
});

test('syntax that is newer than the grammar loses no definition', async () => {
  const ends = { 'I ride': 'I ride', 'I ring': 'I ring' };
  const csharp = `using Reqnroll;
[Binding]
public class A {
  [Given("I ride")]
  public void Ride() {
    bike?.Speed = 1;
    bike?.Wheels?[0] += 1;
  }
  [Given("I ring")]
  public void Ring() {}
}`;
  await expectWhole({ 'A.cs': csharp }, ends);
});

test.run();
