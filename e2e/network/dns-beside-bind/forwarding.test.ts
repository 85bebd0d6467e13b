import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { zoneRecord } from '@leasehold/dns/testing';
import { expect, it } from 'vitest';
import { Lab, missing, startLeasehold } from '../../lab/index.ts';
import { startNamed } from '../../lab/named.ts';
import { CORP, CORP_REVERSE, OWN, ownRecords } from './world.ts';

const SEED = process.env.LEASEHOLD_SEED ?? '1034';
const QUESTIONS = 3000;

/** Each server has a host of its own, with the same upstreams and the same client on its loopback. */
async function examine(lab: Lab, name: string, start) {
  const host = await lab.host(name);
  const file = join(lab.directory(name), 'seen.json');
  const examiner = host.start([
    process.execPath,
    join(import.meta.dirname, 'examiner.ts'),
    '53',
    SEED,
    String(QUESTIONS),
    file,
  ]);
  const [, general, corp] = await examiner.printed(/upstreams (\d+) (\d+)/);
  await start(host, general, corp);
  examiner.signal('SIGUSR2');
  expect([await examiner.exited, examiner.log.split('\n').slice(1).join('')]).toEqual([0, '']);
  return JSON.parse(readFileSync(file, 'utf8'));
}

function startBind(host, general, corp) {
  const forwardTo = (port) => `forward only; forwarders { 127.0.0.1 port ${port}; };`;
  return startNamed(host, {
    options: `listen-on { 127.0.0.1; }; recursion yes; empty-zones-enable no; prefetch 0; ${forwardTo(general)}`,
    statements: [CORP, CORP_REVERSE].map((name) => `zone "${name}" { type forward; ${forwardTo(corp)} };`).join('\n'),
    zones: { [OWN]: ownRecords },
  });
}

function startOurs(host, general, corp) {
  const forwardZones = [CORP, CORP_REVERSE].map((name) => ({ name, forwarders: [`127.0.0.1:${corp}`] }));
  const dns = { listen: ['127.0.0.1'], forwarders: [`127.0.0.1:${general}`], forwardZones };
  return startLeasehold(host, { config: { dns, zones: [{ name: OWN, records: ownRecords.map(zoneRecord) }] } });
}

/** Our serial moves on at each start. */
const withoutSerial = (reply) => JSON.parse(JSON.stringify(reply).replaceAll(/serial\\":\d+/g, ''));

it.skipIf(missing('root', 'named'))(
  `answers ${QUESTIONS} questions as BIND does, and asks the same upstreams`,
  async () => {
    await using lab = new Lab();
    const [bind, ours] = await Promise.all([examine(lab, 'bind', startBind), examine(lab, 'ours', startOurs)]);

    expect(new Set(bind.replies.map(({ rcode }) => rcode))).toEqual(new Set([0, 2, 3]));
    expect(ours.replies.length).toBeGreaterThan(QUESTIONS);
    const pairs = bind.replies.map((reply, index) => ({
      bind: withoutSerial(reply),
      ours: withoutSerial(ours.replies[index]),
    }));
    const different = pairs.filter((pair) => !isDeepStrictEqual(pair.bind, pair.ours));
    expect(different.slice(0, 3)).toEqual([]);

    for (const upstream of ['general', 'corp']) {
      // After the silent names, we ask for the root's SOA to learn whether the server is there.
      const isRecheck = ({ name, type }) => name === '.' && type === 'SOA';
      const namesAsked = (seen) =>
        new Set<string>(seen.asked[upstream].filter((asked) => !isRecheck(asked)).map(({ name }) => name));
      expect([...namesAsked(ours).difference(namesAsked(bind))]).toEqual([]);
      // BIND asks for the root's servers, and again for each alias's target. We take the target from the same answer.
      expect(
        [...namesAsked(bind).difference(namesAsked(ours))].filter(
          (name) => !/^(?:\.|(?:ok|missing)-\d\..*)$/.test(name),
        ),
      ).toEqual([]);
      const answered = ours.asked[upstream].filter(({ name }) => /^(?:ok|many|missing|empty|signed)-/.test(name));
      expect(new Set(answered.map((asked) => JSON.stringify(asked))).size).toBe(answered.length);
    }
  },
);
