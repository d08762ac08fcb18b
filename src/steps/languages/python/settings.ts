/** What a Python project's requirements and settings say about behave. */
import { boundsIn, type Release, releaseIn } from '../../../support/python-requirements.js';

export interface BehaveSettings {
  /** `old` is 1.2.6 or before, and `new` 1.3 or later. Absent where the project allows both. */
  readonly release?: Release;
  /** Whether the subfolders of `steps` may load with no import. */
  readonly nested: boolean;
}

export function behaveSettings(settings: string): BehaveSettings {
  // 1.2.7 was never released, and its previews took on the new rules one by one.
  const bounds = boundsIn(settings, 'behave');
  const release = bounds.some((each) => /^[=~]*1\.2\.7/.test(each))
    ? undefined
    : releaseIn(settings, 'behave', '1.3');
  // This variable of the environment brings an old rule back.
  const mixed = release === 'new' && settings.includes('BEHAVE_STRIP_STEPS');
  const nested =
    /use_nested_step_modules\s*[=:]\s*(?:true|yes|on|1)\b/i.test(settings) ||
    bounds.some((each) => /^=*(?:1\.3\.[01]$|1\.2\.7)/.test(each));
  return { release: mixed ? undefined : release, nested };
}
