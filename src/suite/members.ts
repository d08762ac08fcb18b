/** Several suites as one. Each is a folder of the whole, and its name opens its sources. */

import { join } from 'node:path';
import { compareText } from '../support/text.js';
import type { Member } from './member.js';
import { type Folder, listsPages, type MemberSuite, type Suite } from './suite.js';

interface Inputs {
  readonly input: string;
  readonly members?: readonly Member[];
}

export function ownSettings<Settings>(settings: Settings, member: Member): Settings {
  return { ...settings, ...member, members: undefined };
}

/** The settings of each suite whose features are on this disk. */
export function localSuites<Settings extends Inputs>(settings: Settings): Settings[] {
  const local = settings.members?.filter(({ siteUrl }) => !siteUrl);
  return local?.map((member) => ownSettings(settings, member)) ?? [settings];
}

/** For a command that has no use for manifests, so that they need not be there. */
export function withoutManifests<Settings extends Inputs>(settings: Settings): Settings {
  return { ...settings, members: settings.members?.filter(({ siteUrl }) => !siteUrl) };
}

/** A source starts with the name of its suite, or of the input as it was typed. */
export function fileOfSource({ input, members }: Inputs, source: string): string {
  const [top, ...steps] = source.split('/');
  return join(members?.find(({ suiteName }) => suiteName === top)?.input ?? input, ...steps);
}

/** `around` is the folder that holds them. */
export function joinSuites(members: readonly MemberSuite[], around: string): Suite {
  const order = members.map(({ member }) => member.suiteName);
  const whole = (suites: readonly MemberSuite[], part: 'root' | 'unfiltered'): Folder => ({
    ...{ file: around, path: '.', source: '.', name: 'features', order },
    ...{ introductions: [], documents: [], features: [], holdsSuites: true },
    folders: suites
      .map((suite) => asFolder(suite[part], suite.member))
      .sort((a, b) => compareText(a.name, b.name)),
  });
  const unfiltered = whole(members, 'unfiltered');
  const shown = members.filter((each) => listsPages(each.root) || !listsPages(each.unfiltered));
  const local = members.filter(({ member }) => !member.siteUrl);
  const [descriptions = 'text', other] = new Set(local.map((each) => each.descriptions));
  return {
    root: members.every((each) => each.root === each.unfiltered)
      ? unfiltered
      : whole(shown, 'root'),
    unfiltered,
    complete: members.every(({ complete }) => complete),
    descriptions: other ? 'text' : descriptions,
    members,
  };
}

function asFolder(folder: Folder, { suiteName, siteUrl: url }: Member): Folder {
  const titled = { ...folder, title: folder.title ?? suiteName };
  return url ? { ...titled, features: [], elsewhere: { url, features: folder.features } } : titled;
}

/** All that counts in totals, failures and coverage: also the features on other sites. */
export function withOtherSites(folder: Folder): Folder {
  if (folder.elsewhere) return { ...folder, features: folder.elsewhere.features };
  return folder.holdsSuites ? { ...folder, folders: folder.folders.map(withOtherSites) } : folder;
}
