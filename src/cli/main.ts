#!/usr/bin/env node
import { runProgram } from './program.ts';

const INTERNAL_ERROR = 70;

// `patterns suggest | head` closes the pipe early, which is no fault.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

try {
  const { env, stdout, stderr } = process;
  process.exitCode = await runProgram(process.argv.slice(2), { cwd: process.cwd(), env, stdout, stderr });
} catch (error) {
  // Node's own code for a crash is 1, which here means that the review failed.
  console.error(error);
  process.exitCode = INTERNAL_ERROR;
}
