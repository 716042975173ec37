import { z } from 'zod';
import { nearest } from '../catalog/config/nearest.ts';
import { describeIssues, UserError } from '../catalog/errors.ts';
import { checkInput } from '../operations/define.ts';
import type { Watch } from '../sync/worktree/run.ts';
import { abridge } from './abridge.ts';
import type { Backend } from './backend.ts';
import { failureOf } from './failure.ts';
import { type LoggedCall, logCall } from './log.ts';
import type { Tool, ToolContext } from './tool.ts';
import { TOOLS, toolsFor } from './tools/index.ts';

const SYNC_NEXT =
  'No service runs the loop here, so call i18n_sync with draft: false to bring the proposal branch up to date.';

const unfinishedPage = z.object({ meta: z.object({ page: z.int(), hasMore: z.literal(true) }) });

const transportOf = ({ dir }: Backend) => (dir === undefined ? 'http' : 'stdio');

export const offeredTools = async (backend: Backend): Promise<Tool[]> =>
  toolsFor(transportOf(backend), await backend.scopes(), backend.toolsets);

async function findTool(backend: Backend, name: string): Promise<Tool> {
  const offered = await offeredTools(backend);
  const tool = offered.find((each) => each.name === name);
  if (tool) return tool;
  const unreachable = toolsFor(transportOf(backend), ['admin']).find((each) => each.name === name);
  if (unreachable?.toolset && !backend.toolsets.includes(unreachable.toolset)) {
    throw new UserError(
      'forbidden',
      `${name} is in the toolset "${unreachable.toolset}", which this session did not load.`,
    );
  }
  if (unreachable) {
    const fix = `It needs a token with the scope "${unreachable.scope}", and a server started without --read-only.`;
    throw new UserError('forbidden', `This session cannot use ${name}. ${fix}`);
  }
  if (TOOLS.some((each) => each.name === name && each.only === 'stdio')) {
    throw new UserError('invalid_input', `${name} works on the user's machine. It needs localeops mcp, over stdio.`);
  }
  const names = offered.map((each) => each.name);
  throw new UserError('invalid_input', `There is no tool "${name}". The nearest is ${nearest(name, names)}.`);
}

async function answerOf(tool: Tool, context: ToolContext, given: unknown): Promise<Record<string, unknown>> {
  const input = checkInput(tool.input, given ?? {});
  if (!input.success) {
    const names = Object.keys(tool.input.shape).join(', ') || 'none';
    throw new UserError('invalid_input', `${describeIssues(input.error)}. The arguments of ${tool.name}: ${names}.`);
  }
  const { next, ...output } = await tool.run(context, input.data);
  const { answer, note } = abridge(
    tool.output.parse(output),
    'page' in tool.input.shape || 'cursor' in tool.input.shape,
  );
  const page = unfinishedPage.safeParse(answer).data?.meta.page;
  const more = page && (tool.more?.(input.data, answer) ?? `For more, call again with page: ${page + 1}.`);
  const needsSync = tool.proposes && !input.data.dry_run && context.backend.server() === undefined;
  const hints = [next, more, needsSync && SYNC_NEXT, note];
  return hints.some(Boolean) ? { ...answer, next: hints.filter(Boolean).join(' ') } : answer;
}

/** Runs a tool, and logs how it ended. It never throws: a failure is a result that says what to do next. */
export async function callTool(
  backend: Backend,
  name: string,
  given: unknown,
  { signal, progress }: Watch,
  tell?: (call: LoggedCall) => Promise<void>,
) {
  const started = performance.now();
  const log = async (outcome: string) => {
    const ended = {
      tool: TOOLS.some((each) => each.name === name) ? name : 'unknown',
      transport: transportOf(backend),
      outcome: signal?.aborted ? 'cancelled' : outcome,
      ms: Math.round(performance.now() - started),
    };
    logCall(backend.env, ended);
    await tell?.(ended);
  };
  const call: ToolContext['call'] = (operation, input) => backend.client.call(operation, input, { signal });
  try {
    const answer = await answerOf(await findTool(backend, name), { backend, call, signal, progress }, given);
    await log('ok');
    return { content: [{ type: 'text' as const, text: JSON.stringify(answer) }], structuredContent: answer };
  } catch (error) {
    const { code, message } = failureOf(backend, signal?.aborted ? new UserError('failed', 'Cancelled.') : error);
    await log(code);
    return { content: [{ type: 'text' as const, text: `${code}: ${message}` }], isError: true };
  }
}
