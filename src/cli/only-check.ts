import { addCheck } from './files/check-command.ts';
import { runProgram } from './program.ts';

/** A program with that one command, which the build makes into one script. */
export const run = () => runProgram(addCheck);
