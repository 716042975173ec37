import { describeTool } from '../src/mcp/describe.ts';
import { TOOLS, toolsFor } from '../src/mcp/tools/index.ts';

const TABLE = /(<!-- tools -->\n)[\s\S]*?(<!-- \/tools -->)/;

/** Every tool as a client sees it: all of stdio's, and then those that differ over HTTP. */
export function toolSnapshot() {
  const [stdio, http] = [toolsFor('stdio', ['admin']), toolsFor('http', ['admin'])];
  return {
    stdio: stdio.map(describeTool),
    http: http.map((tool) => (stdio.includes(tool) ? tool.name : describeTool(tool))),
  };
}

function toolTable(): string {
  const rows = TOOLS.filter((tool) => TOOLS.find(({ name }) => name === tool.name) === tool).map((tool) => {
    const isShared = TOOLS.some(({ name, only }) => name === tool.name && !only);
    const required = describeTool(tool).inputSchema.required ?? [];
    const names = Object.keys(tool.input.shape).map((name) => (required.includes(name) ? `**${name}**` : name));
    const over = isShared ? 'both' : tool.only === 'http' ? 'HTTP' : 'stdio';
    const description = tool.description.replace(/[|<*]/g, '\\$&');
    return `| \`${tool.name}\` | ${tool.scope} | ${over} | ${names.join(', ')} | ${description} |\n`;
  });
  return `| Tool | Scope | Over | Arguments | What a model is told |\n|---|---|---|---|---|\n${rows.join('')}`;
}

/** The manual's page with today's table of tools in it. */
export const withToolTable = (page: string): string =>
  page.replace(TABLE, (_, start: string, end: string) => start + toolTable() + end);
