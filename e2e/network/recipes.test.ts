/** Runs the recipes of docs/api.md as they are printed, with the real programs. */
import { X509Certificate } from 'node:crypto';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { makeAuthority } from '../lab/certificates.ts';
import {
  buildOffice,
  digAt,
  eventually,
  type Host,
  Lab,
  type Leasehold,
  missing,
  type Network,
  namedOffice,
  SERVER,
  startClient,
  startLeasehold,
} from '../lab/index.ts';

const manual = readFileSync(join(import.meta.dirname, '../../docs/api.md'), 'utf8');

function recipe(heading: string): string {
  return new RegExp(`### ${heading}\n.*?\`\`\`sh\n(.*?)\`\`\``, 's').exec(manual)![1]!;
}

describe.skipIf(missing('root', 'busybox', 'dig', 'curl', 'jq', 'openssl', 'ansible-inventory', 'certbot', 'pebble'))(
  'the manual’s recipe',
  () => {
    let lab: Lab;
    let lan: Network;
    let host: Host;
    let server: Leasehold;
    let home: string;
    beforeAll(async () => {
      lab = new Lab();
      home = lab.directory('home');
      ({ lan, host } = await buildOffice(lab));
      const classes = [{ name: 'front desk', match: { userClass: ['desk'] } }];
      const config = { ...namedOffice(), classes, dhcp: { interfaces: ['eth0'] }, dns: { listen: [SERVER] } };
      server = await startLeasehold(host, { config });
    });
    afterAll(() => lab.close());

    async function shell(script: string, env: NodeJS.ProcessEnv = {}) {
      const variables = {
        PATH: process.env.PATH,
        LANG: 'C.UTF-8',
        HOME: home,
        API: `${server.url}/api/v1`,
        TOKEN: server.token,
      };
      const program = host.start(['bash', '-ec', `cd; ${script}`], { ...variables, ...env });
      return { status: await program.exited, output: program.log };
    }

    it('provisions a machine, which then gets that address and its name', async () => {
      const provision = recipe('Provision a machine');
      const printed = { status: 0, output: '192.0.2.2\n' };
      expect([await shell(provision), await shell(provision)]).toEqual([printed, printed]);
      const machine = await lan.host('web1', { mac: '02:00:00:00:00:42' });
      expect(await startClient('udhcpc', machine).bound()).toMatchObject({ address: '192.0.2.2' });
      expect(await digAt(SERVER, machine)('web1.office.example', 'A')).toEqual(['192.0.2.2']);
      expect(await shell(provision, { TOKEN: 'wrong' })).toMatchObject({
        status: 5,
        output: expect.stringContaining('valid token'),
      });
    });

    it('gives Ansible every named lease, over several pages, and fails when it cannot read them', async () => {
      const leases = [];
      for (const [hostname, userClass] of [['desk1', 'desk'], ['desk2']] as const) {
        leases.push(await startClient('udhcpc', await lan.host(hostname), { hostname, userClass }).bound());
      }
      const script = recipe('An Ansible inventory from the leases');
      expect(script).toContain('limit=1000');
      writeFileSync(join(home, 'leases.sh'), script.replace('limit=1000', 'limit=1'), { mode: 0o755 });
      const { output } = await shell('ansible-inventory -i leases.sh --list </dev/null 2>&1 | cat');
      expect(JSON.parse(output)).toMatchObject({
        _meta: {
          hostvars: {
            'desk1.office.example': { ansible_host: leases[0]!.address },
            'desk2.office.example': { ansible_host: leases[1]!.address },
          },
        },
        subnet_office: { hosts: expect.arrayContaining(['desk1.office.example', 'desk2.office.example']) },
        class_front_desk: { hosts: ['desk1.office.example'] },
      });
      expect((await shell('./leases.sh', { TOKEN: 'wrong' })).status).toBe(22);
    });

    it('gets a certificate from an authority that looks the proof up, and leaves no record', async () => {
      const authority = await makeAuthority(lab);
      const { cert, key } = await authority.issue();
      const settings = { pebble: { listenAddress: '127.0.0.1:14000', certificate: cert, privateKey: key } };
      writeFileSync(join(home, 'pebble.json'), JSON.stringify(settings));
      const steady = { PEBBLE_VA_NOSLEEP: '1', PEBBLE_WFE_NONCEREJECT: '0', PATH: process.env.PATH };
      await host
        .start(['pebble', '-config', join(home, 'pebble.json'), '-dnsserver', `${SERVER}:53`], steady)
        .printed(/ACME directory available/);

      const folders = ['config', 'work', 'logs'].map((each) => `${each}-dir = ${home}/certbot`);
      const answers = ['non-interactive', 'agree-tos', 'register-unsafely-without-email'].map(
        (each) => `${each} = true`,
      );
      mkdirSync(join(home, '.config/letsencrypt'), { recursive: true });
      writeFileSync(
        join(home, '.config/letsencrypt/cli.ini'),
        ['server = https://localhost:14000/dir', ...folders, ...answers].join('\n'),
      );

      const { status, output } = await shell(recipe('A certificate by certbot'), {
        REQUESTS_CA_BUNDLE: authority.file,
      });
      expect([status, output]).toEqual([0, expect.stringContaining('Successfully received certificate')]);
      const issued = new X509Certificate(readFileSync(join(home, 'certbot/live/www.office.example/cert.pem')));
      expect(issued.subjectAltName).toBe('DNS:www.office.example');
      await eventually(async () =>
        expect(await digAt(SERVER, host)('_acme-challenge.www.office.example', 'TXT')).toEqual([]),
      );
    });
  },
);
