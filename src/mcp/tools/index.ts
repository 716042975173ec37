import { allows } from '../../access/caller.ts';
import { OPERATIONS } from '../../operations/hosted/index.ts';
import type { Operation } from '../../operations/hosted/operation.ts';
import type { Scope } from '../../store/records.ts';
import { hostedTool, type Tool } from '../tool.ts';
import { TOOLSETS, type Toolset } from '../toolsets.ts';
import { BROWSE_TOOLS } from './browse.ts';
import { CODE_TOOLS } from './code.ts';
import { DRAFT_TOOLS } from './drafts.ts';
import { FILE_TOOLS } from './files.ts';
import { FLAG_TOOLS } from './flags.ts';
import { GENERAL_TOOLS } from './general.ts';
import { LOCALE_TOOLS } from './locales.ts';
import { LOOP_TOOLS } from './loop.ts';
import { STRING_TOOLS } from './strings.ts';
import { TRANSFER_TOOLS } from './transfer.ts';

const inToolset = (toolset: Toolset, ...lists: Tool[][]): Tool[] => lists.flat().map((tool) => ({ ...tool, toolset }));

const NAMED_TOOLS = [
  ...GENERAL_TOOLS,
  ...BROWSE_TOOLS,
  ...inToolset('strings', LOCALE_TOOLS, STRING_TOOLS, DRAFT_TOOLS),
  ...inToolset('loop', TRANSFER_TOOLS, FILE_TOOLS, LOOP_TOOLS),
  ...inToolset('code', CODE_TOOLS),
  ...inToolset('flags', FLAG_TOOLS),
];

const toolsetOf = ({ route }: Operation): Toolset =>
  /\/(syncs|releases|conflicts)/.test(route.path) ? 'loop' : 'strings';

/** The dashboard editor's forms of what the key tools do. Offering both would only make a model choose. */
const EDITOR_ONLY = ['list-strings', 'save-strings', 'string-aids', 'suggest-string', 'list-sites'];

/** Credentials and visitors' texts are kept from models, and uploads and archives are for a client that has the files. */
export const isWithheld = ({ name, scope, route }: Operation): boolean =>
  scope === 'admin' ||
  EDITOR_ONLY.includes(name) ||
  /^\/v1\/(tokens|text|profiles\/\{profile\}\/(texts|history)|uploads|rules|flags\/(ex|im)port)/.test(route.path);

const isCovered = (operation: Operation) => NAMED_TOOLS.some(({ covers }) => covers?.includes(operation));

export const TOOLS: readonly Tool[] = [
  ...NAMED_TOOLS,
  ...OPERATIONS.filter((operation) => !isWithheld(operation) && !isCovered(operation)).map((each) =>
    hostedTool(each, { toolset: toolsetOf(each) }),
  ),
];

/** Of two tools with one name, a session gets the first that it may use. */
export function toolsFor(
  transport: 'stdio' | 'http',
  scopes: readonly Scope[],
  toolsets: readonly Toolset[] = TOOLSETS,
): Tool[] {
  const usable = TOOLS.filter(
    ({ only = transport, scope, toolset }) =>
      only === transport && allows(scopes, scope) && (!toolset || toolsets.includes(toolset)),
  );
  return usable.filter((tool) => usable.find(({ name }) => name === tool.name) === tool);
}
