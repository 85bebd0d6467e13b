/** dnsmasq(8). The order of its lines matters little, so they are read kind by kind. */
import { Address } from '@leasehold/contract';
import type { Group } from '../classes.ts';
import type { Condition } from '../conditions.ts';
import { merge } from '../merge.ts';
import type { Plan } from '../plan.ts';
import { cannot, NO_SUCH_SETTING, quietly, valid } from '../problems.ts';
import { readHost, readIgnored, readRange } from './dhcp.ts';
import { readDomain, readServer, recordReaders } from './dns.ts';
import { type Line, subjectOf } from './lines.ts';
import { Levels } from './settings.ts';
import { Site } from './site.ts';
import { splitTags, taggers } from './tags.ts';

const remarks: readonly [RegExp, string][] = [
  [/^(?:(?:except-|no-dhcp-)?interface|bind-)/, 'an import does not switch DHCP or DNS on'],
  [
    /^(?:conf-dir|dhcp-hostsdir|dhcp-optsdir|hostsdir|read-ethers)$/,
    'of those files, only the ones that are given are read',
  ],
  [/^(?:expand-hosts|no-resolv|no-hosts|no-ping|local-service)$/, 'Leasehold always does so'],
];

function readTags(site: Site): void {
  const { tags } = site;
  site.each([...taggers.keys(), 'tag-if'], (line) => {
    const { needs, sets, rest } = splitTags(line);
    const names = sets.length > 0 ? sets : rest.splice(0, 1);
    const read = (): Condition => taggers.get(line.key)?.(rest) ?? tags.condition(needs);
    tags.set(names, quietly(read));
    read();
  });
}

export function readDnsmasqConfig(plan: Plan, lines: readonly Line[]): void {
  const site = new Site(plan, lines);
  const { fragment } = site;
  let servesDns = true;
  site.each(['port'], ({ values }) => (servesDns = values[0] !== '0'));
  site.each(['listen-address'], ({ values }) =>
    site.ownAddresses.push(
      ...values.map((text) => valid(Address, text)).filter((address) => !/^(?:127\.|::1$)/.test(address)),
    ),
  );

  const restrictions = new Map<Line, ReturnType<typeof readRange>>();
  const denied: Group[] = [];
  let isKnownOnly = false;
  site.each(['dhcp-range'], (line) => restrictions.set(line, readRange(site, line)));
  site.each(['local', 'server'], (line) => readServer(site, line));
  site.each(['domain'], (line) => readDomain(site, line, servesDns));
  site.each(Object.keys(recordReaders), (line) =>
    recordReaders[line.key]?.(
      line,
      (name = '', type, data, ttlSeconds) => plan.localNames.push({ place: line, name, type, data, ttlSeconds }),
      site,
    ),
  );
  site.each(['dhcp-host'], (line) => denied.push(...[readHost(site, line) ?? []].flat()));
  readTags(site);
  site.each(['dhcp-ignore'], (line) =>
    /^(?:tag:|net:)?[!#]known$/.test(line.values.join()) ? (isKnownOnly = true) : denied.push(readIgnored(site, line)),
  );

  const levels = new Levels(site);
  site.each(['dhcp-option', 'dhcp-option-force'], (line) => levels.readOption(line));
  site.each(['dhcp-boot'], (line) => levels.readBoot(line));
  levels.addClasses();
  for (const [line, restrict] of restrictions)
    plan.report.attempt(line, subjectOf(line), () => restrict(denied, isKnownOnly));
  levels.addDefaults(servesDns);

  if (fragment.subnets.length > 0) fragment.authoritative = false;
  site.each(['dhcp-authoritative'], () => (fragment.authoritative = true));
  site.each(['dhcp-rapid-commit'], () => (fragment.rapidCommit = true));
  site.each(['dhcp-ignore-clid'], () => (fragment.matchClientId = false));
  site.each(['dhcp-generate-names'], () =>
    Object.assign(fragment.naming ?? cannot('no domain is set'), { generate: 'when-missing', template: '{mac}' }),
  );
  for (const line of site.unread) {
    const remark = remarks.find(([pattern]) => pattern.test(line.key))?.[1];
    if (remark) plan.report.note('info', line, `${subjectOf(line)}: ${remark}`);
    else
      plan.report.skip(
        line,
        /password|secret|pwhash|key/.test(line.key) ? line.key : subjectOf(line),
        /tftp|pxe/.test(line.key) ? 'Leasehold has no TFTP server and no boot menu' : NO_SUCH_SETTING,
      );
  }
  merge(plan, fragment);
}
