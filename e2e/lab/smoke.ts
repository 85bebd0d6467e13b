/** The check that an installed copy works at all. */
import assert from 'node:assert/strict';
import { startClient } from './clients/index.ts';
import { digAt } from './dig.ts';
import type { Host, Network } from './host.ts';
import { namedOffice, SERVER } from './office.ts';
import type { Program } from './program.ts';

export const smokeToken = 'for the smoke test';

/** The program serves HTTP on port 8067 of the host, which has `SERVER` on eth0. */
export async function leasesAndNames(server: Program, host: Host, lan: Network): Promise<void> {
  const config = JSON.stringify({ ...namedOffice(), dhcp: { interfaces: ['eth0'] }, dns: { listen: [SERVER] } });
  const script = `
    const url = 'http://127.0.0.1:8067';
    const headers = { authorization: 'Bearer ${smokeToken}', 'content-type': 'application/json' };
    const put = await fetch(url + '/api/v1/config', { method: 'PUT', headers, body: process.argv[1] });
    const page = await (await fetch(url + '/conflicts')).text();
    const code = await fetch(new URL(/src="([^"]+)"/.exec(page)[1], url));
    console.log([put, code, await fetch(url + '/readyz')].map(({ status }) => status).join(' '));`;
  await server.printed(/The console is at/);
  assert.equal(await host.run(process.execPath, '--input-type=module', '-e', script, config), '200 200 200\n');

  const desk = await lan.host('desk');
  const { address } = await startClient('udhcpc', desk, { hostname: 'desk' }).bound();
  assert.deepEqual(await digAt(SERVER, desk)('desk.office.example', 'A'), [address]);
}
