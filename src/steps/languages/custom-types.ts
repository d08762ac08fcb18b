import { HOLE } from '../definitions.js';

/** Adds a custom type. One that is registered in two different ways cannot be told. */
export function registerType(
  types: Map<string, string | undefined>,
  name: string,
  pattern: string | undefined,
): void {
  const settled = !pattern?.includes(HOLE) && (!types.has(name) || types.get(name) === pattern);
  types.set(name, settled ? pattern : undefined);
}
