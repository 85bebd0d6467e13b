import { checkFile } from '../config/check-file.ts';
import { printable } from './logger.ts';

export async function checkCommand(file: string): Promise<void> {
  const { ok, lines } = await checkFile(file);
  for (const line of lines) (ok ? console.log : console.error)(printable(line));
  if (!ok) process.exitCode = 1;
}
