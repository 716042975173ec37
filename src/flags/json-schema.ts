import * as z from 'zod';
import { flagsSchema } from './schema.ts';

/** The flags file's JSON Schema, in the draft that editors' YAML support reads. */
export function jsonSchema() {
  return { title: 'flags.yml', ...z.toJSONSchema(flagsSchema, { target: 'draft-7', io: 'input' }) };
}
