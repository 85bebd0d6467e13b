import { describe, expect, it } from 'vitest';
import {
  buildOffice,
  eventually,
  Lab,
  type Leasehold,
  missing,
  officeConfig,
  startClient,
  startDnsmasq,
  startLeasehold,
} from '../lab/index.ts';

/** Why DHCP failed. The server must have stayed up, and said the same in its log, once and then in its alert, with no stack trace. */
async function soleComplaint(server: Leasehold) {
  const { ready, listeners } = await server.status();
  expect(ready).toBe(false);
  expect(listeners).toMatchObject([{ service: 'dhcp', state: 'failed' }]);
  const problem = listeners[0]?.problem ?? '';
  const [upToQuotes = ''] = problem.split('"');
  const complaints = () => server.log.split('\n').filter((line) => line.includes(upToQuotes));
  await eventually(() =>
    expect(complaints().map((line) => JSON.parse(line).event === 'alert.raised')).toEqual([false, true]),
  );
  expect(server.log).not.toMatch(/\n\s+at /);
  return problem;
}

describe.skipIf(missing('root', 'setpriv', 'dnsmasq', 'busybox'))('what stands in the way of DHCP', () => {
  it('a port in use gives one clear line, and service begins when it is free', async () => {
    await using lab = new Lab();
    const { lan, host } = await buildOffice(lab);
    const rival = await startDnsmasq(host, '192.0.2.50', '192.0.2.59');
    const server = await startLeasehold(host, { config: officeConfig() });
    // Each change is another attempt.
    await server.configure(officeConfig({ leaseSeconds: 600 }));
    expect(await soleComplaint(server)).toMatch(
      /DHCP cannot listen on eth0: port 67 is in use; stop the program that has it/,
    );

    await rival.stop();
    expect(await startClient('udhcpc', await lan.host('desk')).bound()).toMatchObject({ leaseSeconds: 600 });
    await eventually(async () => expect(await server.status()).toMatchObject({ ready: true, alerts: [] }));
  });

  it.for(['net_raw', 'net_bind_service'])('having only %s gives one clear line', async (capability) => {
    await using lab = new Lab();
    const { host } = await buildOffice(lab);
    const server = await startLeasehold(host, { config: officeConfig(), capabilities: [capability] });
    expect(await soleComplaint(server)).toMatch(
      /DHCP cannot listen on eth0: .*run as root, or grant CAP_NET_BIND_SERVICE and CAP_NET_RAW/,
    );
  });

  it('with no privilege, a plain socket on port 67 and a search for other servers say what they need', async () => {
    await using lab = new Lab();
    const { host } = await buildOffice(lab);
    const config = { ...officeConfig(), dhcp: { listen: ['192.0.2.1'] } };
    const server = await startLeasehold(host, { config, capabilities: [] });
    expect(await soleComplaint(server)).toMatch(/port 67 needs a privilege; .* or use a port above 1023/);

    const response = await server.api.request('POST', '/interfaces/eth0/find-servers');
    expect(await response.json()).toMatchObject({ status: 503, detail: expect.stringContaining('grant CAP_NET_RAW') });
  });
});
