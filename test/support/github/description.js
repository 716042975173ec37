import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';

// These packages are installed for the full suite alone.
const require = createRequire(new URL('../../full/package.json', import.meta.url));

/** Rewrites OpenAPI 3.0's `nullable`, which ajv takes only beside a `type`. */
function toJsonSchema(_, value) {
  if (value?.nullable !== true) return value;
  const { nullable: _nullable, ...schema } = value;
  return { if: { type: 'null' }, else: schema };
}

/** One of GitHub's descriptions. `faultsIn(schema, value)` lists how a value departs from any schema in it. */
export function loadDescription(name, mend) {
  const document = JSON.parse(
    readFileSync(require.resolve(`${name}/generated/api.github.com.json`), 'utf8'),
    toJsonSchema,
  );
  const Ajv = require('ajv');
  const ajv = new Ajv({ strict: false, allErrors: true, validateSchema: false, logger: false, inlineRefs: false });
  require('ajv-formats')(ajv);
  // A bot's address has brackets, which the usual format refuses.
  ajv.addFormat('email', /^[^@\s]+@[^@\s]+$/);
  const { schemas } = document.components;
  mend(schemas);
  ajv.addSchema({ components: { schemas } }, 'github');
  const validators = new Map();
  return {
    document,
    follow: (node) =>
      node?.$ref
        ? node.$ref
            .split('/')
            .slice(1)
            .reduce((at, key) => at[key], document)
        : node,
    faultsIn(schema, value) {
      if (!validators.has(schema)) {
        validators.set(
          schema,
          ajv.compile(JSON.parse(JSON.stringify(schema).replaceAll('"#/components/', '"github#/components/'))),
        );
      }
      const validate = validators.get(schema);
      return validate(value)
        ? []
        : validate.errors.map(({ instancePath, message }) => `${instancePath || '/'} ${message}`);
    },
  };
}
