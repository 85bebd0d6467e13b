const MIB = 1024 * 1024;

/** The limits that the HTTP server enforces. docs/api.md states these. */
export const limits = {
  bodyBytes: MIB,
  /** For the routes that take a whole configuration document. */
  documentBytes: 64 * MIB,
  /** All the files of one import together. */
  importBytes: 500 * MIB,
  /** What a standby passes on to the active node, through the database. */
  forwardedBytes: 64 * MIB,
  importFiles: 1000,
  backupBytes: 8192 * MIB,
  /** For the routes that need no credential. */
  publicBodyBytes: 16 * 1024,
  /** For the edits of one batch, during which no other change can be made. */
  batchSeconds: 60,
  nesting: 32,
  /** The values in a JSON body. An empty object takes three bytes to send, and twenty times that to hold. */
  values: 6_000_000,
  /** The findings in one problem. */
  findings: 100,
  connections: 1024,
  /** The other connections are left for health probes. */
  requestsInProgress: 960,
  requestSeconds: 120,
  eventStreams: 256,
  eventStreamsPerCaller: 64,
  requestsPerMinute: 60_000,
  anonymousRequestsPerMinute: 6000,
  /** Failed sign-ins from one address within `signInSeconds`: for one account, and for all. */
  signInsPerAccount: 5,
  signInsPerAddress: 30,
  signInSeconds: 300,
} as const;
