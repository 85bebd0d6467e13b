/** Ways to inspect this machine and its DNS servers that work without a running engine. */
export { createZoneClient } from './dns/zone-client.ts';
export { listInterfaces } from './links/host-interfaces.ts';
export { libc, linux } from './links/libc.ts';
export { NativeSocket } from './links/native-socket.ts';
export { openSweepPath, type SweepPath, type SweepTarget } from './links/sweep-path.ts';
export { Sweeper } from './links/sweeper.ts';
