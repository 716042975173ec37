import type { FileConventions } from '../../libraries/library.ts';
import { quoted } from '../fault.ts';
import { type Member, resolve, type Tree } from './nodes.ts';

const YAML_11_BOOLEAN = /^(?:(yes|on|true)|no|off|false)$/i;

/** Rails' number formats hold real booleans. */
const BOOLEAN_SETTING = /^(?:significant|strip_insignificant_zeros)$/;

function booleanFault(word: string): string | undefined {
  const match = YAML_11_BOOLEAN.exec(word);
  return match
    ? `The app's YAML parser reads a bare ${word} as ${Boolean(match[1])}. Put it in quotes: "${word}".`
    : undefined;
}

/** What the library will make of a member that is valid in its format, but not what its author meant. */
export function pitfallIn({ text }: Tree, member: Member, conventions: FileConventions): string | undefined {
  const name = String(member.name);
  if (conventions.rejectsDottedKeys && name.includes('.')) {
    return `The library reads a dot as nesting, so it rejects the key ${quoted(name)}. Nest it, or rename it.`;
  }
  if (!conventions.yaml11) return undefined;
  const value = resolve(member.value);
  if (value.kind !== 'scalar' || !value.isText || value.style !== 'plain' || value.value.length > 5) return undefined;
  const isTagged = text.slice(member.lead, value.start).includes('!');
  return isTagged || BOOLEAN_SETTING.test(name) ? undefined : booleanFault(value.value);
}

/** Norwegian's root key is the one that YAML 1.1 takes for a boolean. */
export const rootPitfall = ({ text }: Tree, root: Member, { yaml11 }: FileConventions): string | undefined =>
  yaml11 && text.startsWith(String(root.name), root.start) ? booleanFault(String(root.name)) : undefined;
