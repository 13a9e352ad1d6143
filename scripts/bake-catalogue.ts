import { type Plugin, runnerImport } from 'vite';

/** Builds the page with the values of its method catalogue in place of the code, which imports every detector. */
export const bakeCatalogue: Plugin = {
  name: 'bake-catalogue',
  apply: 'build',
  load: {
    filter: { id: /method-catalogue\.ts$/ },
    async handler(id) {
      const { module } = await runnerImport<Record<string, unknown>>(id);
      return Object.entries(module)
        .map(([name, value]) => `export const ${name} = ${JSON.stringify(value)};`)
        .join('\n');
    },
  },
};
