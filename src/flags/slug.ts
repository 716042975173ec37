import { UserError } from '../catalog/errors.ts';
import { NAME } from './schema.ts';

/** Makes valid names of what people type, and remembers what it changed, so that the answer can say so. */
export class Slugger {
  readonly #changed = new Map<string, string>();

  name(typed: string): string {
    if (NAME.test(typed)) return typed;
    const slug = typed
      .normalize('NFKD')
      .replace(/\p{M}/gu, '')
      .replace(/([a-z0-9])([A-Z])/g, '$1_$2')
      .toLowerCase()
      .replace(/[^a-z0-9_-]+/g, '_')
      .replace(/^[_-]+|_$/g, '')
      .slice(0, 64);
    if (!slug) throw new UserError('invalid_input', `"${typed}" gives no name. Use some of a-z and 0-9.`);
    this.#changed.set(typed, slug);
    return slug;
  }

  /** For a reference that may be left out. */
  optional<Absent extends null | undefined>(typed: string | Absent): string | Absent {
    return typeof typed === 'string' ? this.name(typed) : typed;
  }

  get notes(): string[] {
    return [...this.#changed].map(([typed, slug]) => `"${typed}" is written as ${slug}.`);
  }
}
