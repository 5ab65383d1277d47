#!/usr/bin/env node
import { Command, CommanderError, InvalidArgumentError, Option } from 'commander';
import { InputError } from '../../src/errors.js';
import { VERSION } from '../version.embedded.js';
import type { CommandDefinition, Flag } from './command.js';
import { COMMANDS } from './commands.js';
import { printFailure, printOutcome } from './output.js';

function parseNumber(text: string): number {
  const [numerator, denominator = '1', ...rest] = text.replaceAll('−', '-').split('/');
  const value = Number(numerator) / Number(denominator);
  if (Number.isFinite(value) && numerator.trim() !== '' && rest.length === 0) return value;
  throw new InvalidArgumentError(text.includes(',') ? 'Write a decimal point, not a comma.' : 'It must be a number.');
}

function optionFor({ syntax, kind, help, required = false }: Flag): Option {
  const option = new Option(syntax, help).makeOptionMandatory(required);
  if (kind === 'number') option.argParser(parseNumber);
  if (kind === 'list') option.argParser((value, earlier: string[] = []) => [...earlier, value]);
  return option;
}

function register(program: Command, definition: CommandDefinition): void {
  const command = program.command(definition.syntax).description(definition.help);
  for (const flag of definition.flags) command.addOption(optionFor(flag));
  command.option('--json', 'print one JSON value and nothing else').action(async () => {
    const { run } = await definition.load();
    const { json = false, ...flags } = command.opts<{ json?: boolean }>();
    printOutcome(await run(command.args, flags as never), json);
  });
}

async function main(): Promise<void> {
  const program = new Command('fracgen')
    .description('Derives, generates, verifies and runs schemes for fractional differential equations.')
    .version(VERSION)
    .exitOverride()
    .configureOutput({ outputError: () => {} });
  for (const definition of COMMANDS) register(program, definition);
  try {
    await program.parseAsync();
  } catch (error) {
    const json = process.argv.includes('--json');
    if (!(error instanceof CommanderError)) printFailure(error, json);
    else if (error.code === 'commander.help' && !json) process.exitCode = error.exitCode && 2;
    else if (error.exitCode !== 0) printFailure(new InputError('usage', error.message.replace(/^error: /, '')), json);
  }
}

// A reader such as `head` may leave early.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});
await main();
