/** What the API's thread needs to start the engine and talk to it. It loads none of the code that handles packets. */

export { boundedLog } from './bounded-log.ts';
export * from './commands.ts';
export { trustAuthorities } from './engine-thread.ts';
export type { EngineHandle, NodeCommands } from './handle.ts';
export type { Log, LogFields, LogLevel } from './log.ts';
export { startEngine } from './start.ts';
export { isProblem, problemsIn } from './status.ts';
export { startThread } from './threads.ts';
export { WakeSignal } from './wake-signal.ts';
