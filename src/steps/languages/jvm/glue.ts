/** The packages that a suite tells Cucumber to load steps from. */
import type { Gap } from '../../definitions.js';
import type { Constants } from '../constants.js';
import { missingLibrary, type Project } from '../reader.js';
import { moduleOf } from './cucumber-jvm.js';
import type { Argument, Unit, Usage } from './unit.js';

const SETTINGS = ['cucumber.properties', 'junit-platform.properties'];
/** These bring hooks, and no steps. */
const WITHOUT_STEPS =
  /^(?:io\.cucumber|cucumber\.(?:api|runtime)|net\.serenitybdd|io\.qameta|com\.epam\.reportportal)\b|(?:^|\.)[Hh]ooks?$/;

/** A gap for each such package that none of the files belongs to. */
export function missingGlue(units: readonly Unit[], constants: Constants, project: Project): Gap[] {
  const gapsFor = (list: string, path: string, line: number): Gap[] =>
    list
      .split(',')
      .map(packageNamed)
      .filter((name) => /^[\p{L}\d_.]+$/u.test(name) && !WITHOUT_STEPS.test(name))
      .filter((name) => !units.some(({ packageName }) => `${packageName}.`.startsWith(`${name}.`)))
      .map((name) => missingLibrary(name, path, { line, column: 1 }));

  const inCode = units
    .flatMap(({ usages }) => usages)
    .flatMap((usage) =>
      glueArguments(usage)
        .flatMap(({ values }) => values)
        .flatMap((value) => gapsFor(constants.textOf(value, usage), usage.path, usage.line)),
    );
  const inSettings = [...new Set(units.flatMap(({ path }) => moduleOf(path) ?? []))]
    .flatMap((module) => SETTINGS.map((name) => `${module}src/test/resources/${name}`))
    .flatMap((path) => {
      const text = project.load(path)?.text ?? '';
      const glue = /^[ \t]*cucumber\.glue[ \t]*[=:]((?:\\\r?\n|.)*)/m.exec(text);
      if (!glue) return [];
      const line = text.slice(0, glue.index).split('\n').length;
      return gapsFor(glue[1]?.replaceAll('\\', '') ?? '', path, line);
    });
  return [...inCode, ...inSettings];
}

function glueArguments({ name, arguments: all }: Usage): Argument[] {
  if (/Options$/.test(name))
    return all.filter((each) => /^(?:glue|extraGlue)$/.test(each.name ?? ''));
  const key = all.find(({ code }) => /GLUE_PROPERTY_NAME$|^"cucumber\.glue"$/.test(code));
  return key ? all.filter((each) => each !== key) : [];
}

function packageNamed(glue: string): string {
  return glue
    .trim()
    .replace(/^classpath:|^.*src[/.]test[/.](?:java|kotlin)/, '')
    .replaceAll('/', '.')
    .replace(/^\.+|\.+$/g, '');
}
