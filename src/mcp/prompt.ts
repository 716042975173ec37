export interface McpPrompt {
  name: string;
  title: string;
  description: string;
  arguments: { name: string; description: string }[];
  /** `has` tells whether the session has a tool, so that no step names one that it lacks. */
  steps(given: Record<string, string | undefined>, has: (tool: string) => boolean): (string | false)[];
}

export const READ_ONLY = 'This session cannot write. Tell me what you would change, and that it takes write access.';
