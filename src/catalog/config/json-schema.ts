import * as z from 'zod';
import { configSchema } from './schema.ts';

/** The config's JSON Schema, in the draft that editors' YAML support reads. */
export function jsonSchema() {
  return { title: 'localeops.yml', ...z.toJSONSchema(configSchema, { target: 'draft-7', io: 'input' }) };
}
