import { z } from 'zod';
import type { Tool } from './tool.ts';

const next = z.string().optional().describe('What to do now, and what was left out');

/** Leaves out what tells a model nothing: the dialect, the bounds of a safe integer and the pattern of a time. */
function jsonSchema(schema: z.ZodObject, io: 'input' | 'output') {
  const { $schema, ...rest } = z.toJSONSchema(schema, {
    io,
    override({ jsonSchema: node }) {
      if (node.maximum === Number.MAX_SAFE_INTEGER) delete node.maximum;
      if (node.minimum === Number.MIN_SAFE_INTEGER) delete node.minimum;
      if (node.format === 'date-time') delete node.pattern;
      // Clients that validate by draft 7 know no prefixItems, and would refuse every item of a pair.
      if (node.prefixItems) {
        node.items = { anyOf: node.prefixItems.filter((item) => typeof item === 'object') };
        delete node.prefixItems;
      }
      // An answer may gain fields without breaking a client that kept its schema.
      if (io === 'output' && node.additionalProperties === false) delete node.additionalProperties;
    },
  });
  return { ...rest, type: 'object' as const };
}

/** A tool as `tools/list` gives it. */
export function describeTool(tool: Tool) {
  const isReadOnly = tool.scope === 'read';
  const words = tool.name.replace(/^i18n_/, '').replaceAll('_', ' ');
  return {
    name: tool.name,
    title: words.charAt(0).toUpperCase() + words.slice(1),
    description: tool.description,
    inputSchema: jsonSchema(tool.input, 'input'),
    outputSchema: jsonSchema(tool.output.extend({ next }), 'output'),
    annotations: {
      readOnlyHint: isReadOnly,
      destructiveHint: !isReadOnly && !tool.additive,
      idempotentHint: isReadOnly || tool.idempotent === true,
      openWorldHint: tool.openWorld === true,
    },
  };
}
