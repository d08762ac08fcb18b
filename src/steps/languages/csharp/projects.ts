/** The .NET projects that step code lies in, and the assemblies that they load steps from. */
import { readdirSync } from 'node:fs';
import { posix, resolve } from 'node:path';
import type { Gap } from '../../definitions.js';
import { missingLibrary, type Project } from '../reader.js';

const SETTINGS = /^(?:reqnroll\.json|specflow\.json|app\.config)$/i;
const ASSEMBLY = /"assembly"\s*:\s*"([^"]+)"|<(?:step|binding)Assembly\s+assembly="([^"]+)"/gi;
/** These bring hooks or transformations, and no steps. */
const WITHOUT_STEPS = /Assist\.Dynamic|^Allure|^ReportPortal|LivingDoc/i;

export class Projects {
  private readonly listings = new Map<string, string[]>();

  constructor(private readonly project: Project) {}

  /** The nearest folder above a file that has a project file or the runner's settings. */
  folderOf(path: string): string | undefined {
    for (let folder = posix.dirname(path); ; folder = posix.dirname(folder)) {
      const names = this.namesIn(folder);
      if (names.some((name) => name.endsWith('.csproj') || SETTINGS.test(name))) return folder;
      if (folder === posix.dirname(folder)) return undefined;
    }
  }

  needsReqnroll(folder: string | undefined): boolean {
    if (folder === undefined) return false;
    return this.namesIn(folder)
      .filter((name) => name.endsWith('.csproj'))
      .some((name) =>
        /Include="Reqnroll\b/.test(this.project.load(posix.join(folder, name))?.text ?? ''),
      );
  }

  /** A gap for each assembly in the settings that is neither a project nor a namespace given. */
  missingAssemblies(paths: readonly string[], namespaces: readonly string[]): Gap[] {
    const files = [...new Set(paths.flatMap((path) => this.folderOf(path) ?? []))].flatMap(
      (folder) => this.namesIn(folder).map((name) => posix.join(folder, name)),
    );
    const isGiven = (assembly: string): boolean =>
      files.some((path) => posix.basename(path) === `${assembly}.csproj`) ||
      namespaces.some((name) => name === assembly || name.startsWith(`${assembly}.Step`));
    return files
      .filter((path) => SETTINGS.test(posix.basename(path)))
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

  private namesIn(folder: string): string[] {
    let names = this.listings.get(folder);
    try {
      names ??= readdirSync(resolve(this.project.cwd, folder));
    } catch {
      names = [];
    }
    this.listings.set(folder, names);
    return names;
  }
}
