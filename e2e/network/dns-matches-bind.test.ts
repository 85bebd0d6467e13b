import { execFile } from 'node:child_process';
import { isDeepStrictEqual, promisify } from 'node:util';
import { zoneRecord } from '@leasehold/dns/testing';
import { startService, type TestService } from '@leasehold/engine/testing/dns-service';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { type DnsServer, labKey, startDnsServer } from '../lab/dns-servers/index.ts';
import { missing } from '../lab/needs.ts';

const zone = 'office.example';

/** Both servers read these same lines. */
const records = String.raw`
@ 7200 SOA ns first\.last 2027010100 1h 15m 2w 5m
@ NS ns
@ NS ns.other.example.
@ MX 10 mail
@ MX 20 mx.other.example.
@ A 192.0.2.1
@ CAA 0 issue "ca.example; policy=ev"
@ CAA 128 iodef "mailto:security@office.example"
@ TXT "v=spf1 mx -all"
ns A 192.0.2.53
ns AAAA 2001:db8::53
mail 60 A 192.0.2.25
mail 60 A 192.0.2.26
www CNAME @
chain CNAME www
dangling CNAME nowhere
away CNAME host.other.example.
to-wild CNAME x.wild
to-lab CNAME pc.lab
to-empty CNAME b.c
loop1 CNAME loop2
loop2 CNAME loop1
a.b.c TXT "deep" two "with \"quotes\" and \\ \059 \255" ""
_ldap._tcp SRV 0 5 389 mail
_none._tcp SRV 0 0 0 .
*.wild A 192.0.2.42
*.wild MX 5 mail
real.wild TXT "not the wildcard"
x.empty.wild TXT "makes an empty name"
sub.*.wild TXT "under the star"
x.*.bare TXT "an empty wildcard"
*.alias CNAME mail
lab NS ns.lab
lab NS ns.other.example.
lab DS 12345 13 2 ${'ab'.repeat(32)}
ns.lab A 192.0.2.54
ns.lab AAAA 2001:db8::54
far NS ns
pc DHCID AAABxLmlskllE0MVjd57zHcWmEH3pCQ6VytcKD//7es/deY=
pc KEY 16896 255 0 AQIDBAUGBw==
pc PTR mail
pc HINFO "Generic PC" Linux
pc SSHFP 4 2 ${'0f'.repeat(32)}
pc TLSA 3 1 1 ${'1e'.repeat(32)}
pc NAPTR 10 20 "u" "E2U+sip" "!^.*$!sip:pc@office.example!" .
pc URI 1 2 "https://office.example/"
pc RP admin a.b.c
odd\.label\032\200 TYPE65280 \# 4 0a0b 0c0d
generic A \# 4 c0000263
generic HTTPS \# 3 000100
svc HTTPS 0 mail
svc SVCB 16 foo.example.org. alpn=h2,h3-19 mandatory=ipv4hint,alpn ipv4hint=192.0.2.1,192.0.2.2
svc SVCB 2 . alpn="f\\\\oo\\,bar,h2" no-default-alpn port=8443 ech=AQIDBA== key667="hello\210qoo" key668
svc SVCB 3 mail ipv6hint="2001:db8::1,2001:db8:122:344::192.0.2.33" alpn=h2 dohpath=/q{?dns}
${Array.from({ length: 4 }, (_, index) => `mid TXT "${index}${'m'.repeat(200)}"`).join('\n')}
${Array.from({ length: 9 }, (_, index) => `big TXT "${index}${'b'.repeat(200)}"`).join('\n')}
`
  .trim()
  .split('\n');

const labels = [
  ...new Set(records.map((line) => line.split(' ')[0]!)),
  ...'nowhere x.nowhere b.c c x.a.b.c _tcp wild x.wild x.y.wild x.real.wild empty.wild y.empty.wild x.*.wild'.split(
    ' ',
  ),
  ...'x.bare x.alias alias pc.lab x.ns.lab x.far x.www MaiL X.WiLd odd'.split(' '),
];
const names = [...labels.map((label) => (label === '@' ? zone : `${label}.${zone}`)), 'example', 'other.example', '.'];
const types = 'A AAAA CNAME MX TXT NS SOA SRV PTR CAA DHCID KEY DS HTTPS SVCB TYPE65280 ANY'.split(' ');

/** Asks with dig, so that neither side's answers pass through our own codec. */
async function answers(endpoint: string, options: string[]) {
  const [address, port] = endpoint.split(':');
  const common = [
    '-r',
    `@${address}`,
    '-p',
    port!,
    '+norecurse',
    '+nocookie',
    '+noadflag',
    '+ignore',
    '+nocmd',
    '+nostats',
    ...options,
  ];
  const running = promisify(execFile)('dig', [...common, '-f', '-'], { maxBuffer: 2 ** 26 });
  running.child.stdin?.end(names.flatMap((name) => types.map((type) => `-q ${name} -t ${type}\n`)).join(''));
  return (await running).stdout.split(';; Got answer:').slice(1).map(summarise);
}

/** Beside a positive answer, servers are free to differ in what else they offer. */
function summarise(text: string) {
  const section = (title: string) => {
    const lines = new RegExp(`;; ${title} SECTION:\\n(.*?)(?:\\n\\n|$)`, 's').exec(text)?.[1]?.split('\n') ?? [];
    return lines.map((line) => line.replaceAll(/\s+/g, ' '));
  };
  const unordered = (title: string) =>
    section(title)
      .map((line) => line.replace(/^\S+/, (owner) => owner.toLowerCase()))
      .toSorted();
  const flags = /flags: ([a-z ]*);/.exec(text)?.[1];
  const authority = unordered('AUTHORITY').filter((line) => !line.startsWith(`${zone}. 3600 IN NS`));
  const isTruncated = flags?.includes('tc');
  return {
    question: section('QUESTION')[0],
    status: /status: (\w+)/.exec(text)?.[1],
    flags,
    edns: /EDNS: version: \d+, flags:[a-z ]*/.exec(text)?.[0],
    answer: isTruncated ? [] : unordered('ANSWER'),
    authority,
    glue: authority.some((line) => line.includes(' IN NS ')) ? unordered('ADDITIONAL') : [],
  };
}

describe.skipIf(missing('named', 'dig'))('the built-in server beside BIND', () => {
  let bind: DnsServer;
  let ours: TestService;

  beforeAll(async () => {
    bind = await startDnsServer('bind', { zones: [{ name: zone, records }] });
    ours = await startService({
      keys: [labKey],
      zones: [{ name: zone, records: records.map(zoneRecord), allowTransfer: [labKey.name] }],
    });
  });
  afterAll(() => Promise.all([bind?.close(), ours?.service.close()]));

  it.each([['+dnssec'], ['+noedns'], ['+tcp']])('gives the same answers with %s', async (option) => {
    const [theirs, mine] = await Promise.all([answers(bind.endpoint, [option]), answers(ours.endpoint, [option])]);
    expect(theirs).toHaveLength(names.length * types.length);
    expect(new Set(theirs.map(({ status }) => status))).toEqual(
      new Set(['NOERROR', 'NXDOMAIN', 'REFUSED', 'SERVFAIL']),
    );
    const pairs = theirs.map((expected, index) => ({ bind: expected, ours: mine[index] }));
    expect(pairs.filter((pair) => !isDeepStrictEqual(pair.bind, pair.ours))).toEqual([]);
  });

  it('transfers the same records', async () => {
    const transfer = async (endpoint: string) => {
      const words = [
        '-r',
        '@127.0.0.1',
        '-p',
        endpoint.split(':')[1]!,
        '-y',
        `${labKey.algorithm}:${labKey.name}:${labKey.secret}`,
      ];
      const { stdout } = await promisify(execFile)('dig', [...words, '+noall', '+answer', '+onesoa', zone, 'AXFR']);
      return stdout.trim().split('\n').toSorted();
    };
    const theirs = await transfer(bind.endpoint);
    expect(theirs).toHaveLength(records.length);
    expect(await transfer(ours.endpoint)).toEqual(theirs);
  });
});
