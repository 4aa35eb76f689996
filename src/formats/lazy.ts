import { createRequire } from 'node:module';

/**
 * Returns a function that loads a package when it is first called, so that a format's library costs nothing at
 * start-up. Readers are synchronous, which is why this is `require` and not `import`.
 */
export function lazyPackage<Exports>(name: string): () => Exports {
  let loaded: Exports | undefined;
  return () => {
    loaded ??= createRequire(import.meta.url)(name) as Exports;
    return loaded;
  };
}
