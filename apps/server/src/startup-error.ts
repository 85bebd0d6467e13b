/** Something that the person at the command line can put right. It is shown as one line, with no stack. */
export class StartupError extends Error {}

export function messageOf(thrown: unknown): string {
  return thrown instanceof Error ? thrown.message : String(thrown);
}
