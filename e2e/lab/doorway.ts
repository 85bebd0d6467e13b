/** Runs in a namespace. It is handed a socket that listens outside, and carries each connection to the port inside. */
import { connect, type Server } from 'node:net';

process.on('message', (port: number, server) => {
  (server as Server).on('connection', (outside) => {
    const inside = connect({ host: '127.0.0.1', port, noDelay: true });
    outside.setNoDelay().pipe(inside).pipe(outside);
    outside.on('error', () => inside.destroy());
    inside.on('error', () => outside.destroy());
  });
  process.send?.('ready');
});
process.on('disconnect', () => process.exit());
