/** The .NET projects that step code lies in, and the assemblies that they load steps from. */
import { posix } from 'node:path';
import type { Gap, Run } from '../../definitions.js';
import { type CodeFile, missingLibrary, type Project, possibleLibrary } from '../reader.js';
import type { Unit } from './unit.js';

const SETTINGS = /^(?:reqnroll\.json|specflow\.json|app\.config)$/i;
const ASSEMBLY = /"assembly"\s*:\s*"([^"]+)"|<(?:step|binding)Assembly\s+assembly="([^"]+)"/gi;
/** These bring hooks or transformations, and no steps. */
const WITHOUT_STEPS = /Assist\.Dynamic|^Allure|^ReportPortal|LivingDoc/i;

/** An interface, an attribute, or the runner's own `Steps`. */
const BASE_WITHOUT_STEPS = /^I[A-Z]|^Steps$|(?:Attribute|Exception)$/;
/** The runner loads a plugin unasked, and a plugin may add assemblies. */
const PLUGIN = /(?<=<PackageReference\s+Include=")[^"]*(?:Reqnroll|SpecFlow)[^"]*/gi;
const OWN_PLUGIN =
  /^(?:Reqnroll|SpecFlow)(?:$|\.(?:[NX]Unit|TUnit|MsTest|Tools|Autofac|Windsor|Microsoft|ExternalData|Verify|Assist|Plus|CustomPlugin))|^SpecRun|DependencyInjection/i;

const PROJECT = /\.csproj$/;
/** Code or settings from elsewhere, or a plugin, which may add any assembly. */
const TAKES_OTHER_FILES =
  /Include="(?:[^"]*Plugin|(?:\.\.|\$)[^"]*(?:\.cs|\.json|\.config|\*)")|\.projitems/;
const BASE = /\bclass [^:{;]*:\s*(?:\w+\.)*(\w+)/g;
const LINKED_CODE = /<Compile\s+Include="((?:[^"*]*[\\/])?)([^"]*\.cs)"/g;

/** An assembly is built from all the code in its project's folder, and the files that it links. */
export function loadedWith(files: readonly CodeFile[], project: Project): string[] {
  const paths = [...project.features, ...files.map(({ path }) => path)];
  const folders = [...new Set(paths.flatMap((path) => project.nearestWith(PROJECT, path) ?? []))];
  const linked = project
    .named(PROJECT, folders)
    .flatMap((path) =>
      [...project.peek(path).replaceAll('\\', '/').matchAll(LINKED_CODE)].flatMap(
        ([, folder = '', glob = '']) =>
          project.find(project.pathOf(posix.dirname(path), folder), glob),
      ),
    );
  return [...folders.flatMap((folder) => project.find(folder, '**/*.cs')), ...linked].filter(
    (path) =>
      /\[(?:[\w.]+\.)?(?:Binding|Given|When|Then|StepDefinition)\b|, Binding\b/.test(
        project.peek(path),
      ),
  );
}

export class Projects {
  constructor(private readonly project: Project) {}

  /** The nearest folder above a file that has a project file or the runner's settings. */
  folderOf(path: string): string | undefined {
    return this.project.nearestWith(new RegExp(`${PROJECT.source}|${SETTINGS.source}`, 'i'), path);
  }

  needsReqnroll(folder: string | undefined): boolean {
    if (folder === undefined) return false;
    const files = this.project.named(PROJECT, [folder]);
    return files.some((path) => /Include="Reqnroll\b/.test(this.project.peek(path)));
  }

  /** A feature's project loads its own code, what that inherits, and the assemblies in its settings. */
  runsOf(feature: string, units: readonly Unit[]): Run[] {
    const { project } = this;
    const home = project.nearestWith(PROJECT, feature);
    if (!home) return [];
    return project.once(`run ${home}`, () => {
      const builds = project.named(PROJECT, [home]);
      const textOf = (paths: string[]): string => paths.map((each) => project.peek(each)).join();
      const settings = textOf([
        ...project.named(SETTINGS, project.above(feature)),
        ...project.find(home, '{reqnroll,specflow,[Aa]pp}*.{json,config}'),
      ]);
      const named = Array.from(settings.matchAll(ASSEMBLY), ([, json, xml]) => json ?? xml);
      const isLoaded = ({ path }: Unit): boolean => {
        const folder = project.nearestWith(PROJECT, path) ?? home;
        return (
          folder === home ||
          project
            .named(PROJECT, [folder])
            .some(
              (build) =>
                /Plugin|<AssemblyName>/.test(build + project.peek(build)) ||
                named.includes(posix.basename(build, '.csproj')),
            )
        );
      };
      const loaded = new Set(units.filter(isLoaded));
      // An heir needs no attribute of its own, so its file may not have been read.
      const basesIn = (code: string): (string | undefined)[] =>
        Array.from(code.matchAll(BASE), ([, name]) => name);
      const bases = new Set(basesIn(textOf(project.find(home, '**/*.cs'))));
      for (const { text } of loaded) {
        for (const name of basesIn(text)) bases.add(name);
        for (const unit of units)
          if (unit.classes.some(({ name }) => bases.has(name))) loaded.add(unit);
      }
      const paths = new Set(Array.from(loaded, ({ path }) => path));
      const run: Run = {
        name: `the project ${builds[0]}`,
        hint: 'add its assembly to the settings',
        isSure: true,
        loads: ({ path }) => paths.has(path),
      };
      return TAKES_OTHER_FILES.test(textOf(builds)) ? [] : [run];
    });
  }

  /** A binding also has the steps that it inherits, perhaps from another assembly. */
  missingBases(units: readonly Unit[]): Gap[] {
    const { project } = this;
    const declaredIn = (text: string): string[] => text.match(/(?<=\bclass\s+)\w+/g) ?? [];
    const read = new Set(units.flatMap(({ text }) => declaredIn(text)));
    const isBeside = (name: string, folder: string | undefined): boolean =>
      folder !== undefined &&
      project
        .once(`classes ${folder}`, () =>
          project.find(folder, '**/*.cs').flatMap((each) => declaredIn(project.peek(each))),
        )
        .includes(name);
    const inherited = new Set(
      units.flatMap(({ classes }) => classes.flatMap(({ bases }) => bases)),
    );
    return units.flatMap(({ path, classes }) =>
      classes
        .filter(
          ({ name, attributes }) =>
            attributes.some((each) => each.name === 'Binding') || inherited.has(name),
        )
        .flatMap(({ bases }) => bases.slice(0, 1))
        .filter((name) => !BASE_WITHOUT_STEPS.test(name))
        .filter((name) => !read.has(name) && !isBeside(name, this.folderOf(path)))
        .map((name) => possibleLibrary(name, path)),
    );
  }

  plugins(): Gap[] {
    const { project } = this;
    return project
      .named(/\.(?:csproj|props)$/, project.above(...project.features))
      .flatMap((path) =>
        (project.peek(path).match(PLUGIN) ?? [])
          .filter((name) => !OWN_PLUGIN.test(name) && !WITHOUT_STEPS.test(name))
          .map((name) => possibleLibrary(name, path)),
      );
  }

  /** A gap for each assembly in the settings that is neither a project nor a namespace given. */
  missingAssemblies(paths: readonly string[], namespaces: readonly string[]): Gap[] {
    const foldersOf = (some: readonly string[]): string[] => [
      ...new Set(some.flatMap((path) => this.folderOf(path) ?? [])),
    ];
    const files = this.project.named(PROJECT, foldersOf(paths));
    const isGiven = (assembly: string): boolean =>
      files.some((path) => posix.basename(path) === `${assembly}.csproj`) ||
      namespaces.some((name) => name === assembly || name.startsWith(`${assembly}.Step`));
    return this.project
      .named(SETTINGS, this.project.above(...paths, ...this.project.features))
      .flatMap((path) => {
        const text = this.project.load(path)?.text ?? '';
        return [...text.matchAll(ASSEMBLY)].flatMap(({ 1: json, 2: xml, index }) => {
          const name = json ?? xml ?? '';
          if (WITHOUT_STEPS.test(name) || isGiven(name)) return [];
          const line = text.slice(0, index).split('\n').length;
          return missingLibrary(name, path, { line, column: 1 });
        });
      });
  }
}
