import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { junit } from '../../helpers/named-reports.js';
import { SHORT, statuses, twice } from '../../helpers/small-runs.js';

const withPath = {
  Behat: (path) =>
    junit('', ['One'], { suite: 'Bread prices', more: `status="passed" file="${path}.feature"` }),
  Playwright: (path) => junit(`${path}.feature.spec.js`, ['Bread prices › One']),
  Karate: (path) => junit(path.replaceAll('/', '.'), ['[1:2] One']),
};
for (const [runner, report] of Object.entries(withPath)) {
  test(`${runner}: the whole of a recorded path counts`, async () => {
    for (const path of ['features/trade/x/a', 'ci/job/features/trade/x/a', 'trade/x/a'])
      assert.equal(
        await statuses(twice('retail/x', 'trade/x'), report(path)),
        ['not-run', 'passed'],
        path,
      );
  });
  test(`${runner}: the result of another file passes nothing`, async () => {
    const files = { 'features/retail/a.feature': SHORT };
    assert.equal(await statuses(files, report('features/trade/a')), ['not-run']);
  });
}

test.run();
