/** The test kit. docs/development.md shows it in use. */
export { upload } from './api-client.ts';
export * from './clients/index.ts';
export * from './dhcp-peers.ts';
export * from './dig.ts';
export * from './dns-servers/index.ts';
export * from './event-stream.ts';
export { eventually } from './eventually.ts';
export type { Host, Network } from './host.ts';
export * from './kea.ts';
export * from './lab.ts';
export * from './leasehold.ts';
export * from './loopback-site.ts';
export { missing } from './needs.ts';
export * from './office.ts';
export * from './perfdhcp.ts';
export * from './program.ts';
export * from './simulated-clients.ts';
