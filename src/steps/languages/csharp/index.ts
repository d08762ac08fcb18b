/** The step definitions of Reqnroll and SpecFlow. */
import { groupBy } from '../../../support/collections.js';
import { type Gap, HOLE, type StepCode, type StepDefinition } from '../../definitions.js';
import { Constants } from '../constants.js';
import { type CodeFile, type Project, USE_A_REPORT } from '../reader.js';
import { withParser } from '../tree-sitter.js';
import { definitionsOf, patternOf, type Suite, transformationsOf } from './attributes.js';
import { Classes } from './classes.js';
import { parsable } from './parsable.js';
import { isSurelyExpression, type Library, parameterTypes } from './patterns.js';
import { Projects } from './projects.js';
import { reqnroll } from './reqnroll.js';
import { csharpUnit, type Method, type Unit } from './unit.js';

export { loadedWith } from './projects.js';

/** What the build makes of each feature: it runs steps, and defines none. */
const GENERATED = /\.feature\.cs$/;

export function readSteps(files: readonly CodeFile[], project: Project): Promise<StepCode> {
  const written = files.filter(({ path }) => !GENERATED.test(path));
  return withParser('c-sharp', (parse) =>
    stepCodeOf(
      written.map((file) => csharpUnit(file, parse({ ...file, text: parsable(file.text) }).root)),
      project,
    ),
  );
}

function stepCodeOf(units: readonly Unit[], project: Project): StepCode {
  const projects = new Projects(project);
  const constants = new Constants(units.flatMap((unit) => unit.constants));
  const declared = units.flatMap((unit) => unit.classes);
  const allMethods = declared.flatMap(({ methods }) => methods);
  const transformations = allMethods.flatMap((method) => transformationsOf(method, constants));
  const transformed = new Set(transformations.map(({ returns }) => returns));
  const enums = new Map(units.flatMap((unit) => unit.enums));
  const gaps = projects.missingAssemblies(
    units.map(({ path }) => path),
    declared.map(({ namespace }) => namespace),
  );
  // A type that is named in a pattern and that nothing transforms is an enum of the product.
  const otherEnums = (gaps.length > 0 ? [] : allMethods)
    .flatMap(({ parameters }) => parameters.map(({ type }) => type.replace(/\?$/, '')))
    .filter((type) => /^\p{Lu}/u.test(type) && !transformed.has(type));
  const types = new Map<string, string | undefined>();
  for (const [name, regex] of parameterTypes(transformations, [...enums.keys(), ...otherEnums])) {
    types.set(name, regex.includes(HOLE) ? undefined : regex);
  }
  const suite: Suite = { constants, classes: new Classes(declared), types };

  const nestedSteps = units.flatMap((unit) =>
    unit.nestedSteps.map(([value, place]) => constants.textOf(value, place)),
  );
  const external = externalData(project);
  if (external.length > 0) nestedSteps.push(HOLE);
  const libraries = librariesOf(units, constants, projects);
  const methods = new Map<StepDefinition, Method>();
  const texts = new Map(units.map(({ path, text }) => [path, project.peek(path) || text]));
  for (const unit of units) {
    const library = libraries.get(unit);
    for (const owner of unit.classes) {
      for (const method of owner.methods) {
        for (const definition of definitionsOf(method, owner, library, suite)) {
          methods.set({ ...definition, ...(nestedSteps.length > 0 && { nestedSteps }) }, method);
        }
      }
    }
  }
  const runner = reqnroll({ methods, enums, transformed, projects, texts });
  return {
    definitions: [...methods.keys()],
    runners: [{ ...runner, runsOf: ({ feature }) => projects.runsOf(feature.path, units) }],
    gaps: [...gaps, ...projects.missingBases(units), ...projects.plugins(), ...external],
  };
}

/** The ExternalData plugin fills placeholders from a file, so these steps have no known text. */
function externalData(project: Project): Gap[] {
  const path = project.features.find((each) => /@DataSource:/i.test(project.peek(each)));
  if (!path) return [];
  const origin = 'patterns that fit the values of @DataSource, which are not read';
  return [{ path, origin, hint: USE_A_REPORT, covers: (text) => /<[^<>]+>/.test(text) }];
}

/** One library serves a whole project, and Reqnroll also answers to SpecFlow's namespace. */
function librariesOf(
  units: readonly Unit[],
  constants: Constants,
  projects: Projects,
): Map<Unit, Library> {
  const hasExpressions = ({ classes }: Unit): boolean =>
    classes
      .flatMap(({ methods }) => methods.flatMap(({ attributes }) => attributes))
      .filter(({ name }) => /^(?:Given|When|Then|StepDefinition)$/.test(name))
      .some((each) => isSurelyExpression(constants.textOf(patternOf(each)?.value ?? [], each)));
  const libraries = new Map<Unit, Library>();
  for (const [folder, members] of groupBy(units, ({ path }) => projects.folderOf(path))) {
    const uses = (name: RegExp): boolean => members.some(({ text }) => name.test(text));
    let library: Library = uses(/\busing\s+TechTalk\.SpecFlow\b/) ? 'SpecFlow' : undefined;
    if (
      uses(/\busing\s+Reqnroll\b/) ||
      projects.needsReqnroll(folder) ||
      members.some(hasExpressions)
    ) {
      library = 'Reqnroll';
    }
    for (const unit of members) libraries.set(unit, library);
  }
  return libraries;
}
