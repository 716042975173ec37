import { addCodeCommands } from './code/commands.ts';
import { addDataCommands } from './data/commands.ts';
import { addFileCommands } from './files/commands.ts';
import { addFlagCommands } from './flags/commands.ts';
import { addHostedCommands } from './hosted/commands.ts';
import { addMcpCommands } from './mcp/commands.ts';
import { runProgram } from './program.ts';
import { addServiceCommands } from './service/commands.ts';

export const run = () =>
  runProgram((program) => {
    program.commandsGroup('On files alone:');
    addFileCommands(program);
    addCodeCommands(program);
    program.commandsGroup('Running the service:');
    addServiceCommands(program);
    addDataCommands(program);
    program.commandsGroup("On a project, hosted or in this repository's own store:");
    addHostedCommands(program);
    addFlagCommands(program);
    addMcpCommands(program);
  });
