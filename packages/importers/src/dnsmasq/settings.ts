/** `dhcp-option` and `dhcp-boot`, at the level that their tags stand for. */
import { familyOf, Ipv4Address, type Settings, type Subnet } from '@leasehold/contract';
import type { Group } from '../classes.ts';
import { and, matching } from '../conditions.ts';
import { keysOf } from '../merge.ts';
import { cannot, valid } from '../problems.ts';
import { type Line, unquoted } from './lines.ts';
import { readOptionLine } from './options.ts';
import type { Site } from './site.ts';
import { splitTags } from './tags.ts';

interface Target {
  readonly settings: Settings;
  readonly subnet?: Subnet;
}

const ROUTER = 3;
const DNS_SERVER = 6;

export class Levels {
  readonly #site: Site;
  readonly #classes = new Map<string, { group: Group; settings: Settings & { subnets?: string[] } }>();
  /** Levels at which an option has been set to nothing. */
  readonly #withheld: [Settings, number][] = [];

  constructor(site: Site) {
    this.#site = site;
  }

  #targets(line: Line, needs: readonly string[], vendorClass?: string): Target[] {
    const { tags, fragment } = this.#site;
    const { ranges, others } = tags.locate(needs);
    if (others.length === 0 && vendorClass === undefined) {
      const targets = ranges?.map(({ subnet, pool }) => {
        const isWhole = tags.ranges.every((range) => range.subnet !== subnet || ranges.includes(range));
        return { settings: isWhole ? subnet : (pool ?? subnet), subnet };
      });
      return targets ?? [{ settings: fragment }];
    }
    const key = [...needs, vendorClass].join();
    if (!this.#classes.has(key)) {
      const ofVendor = vendorClass && {
        name: vendorClass,
        place: line,
        condition: and(tags.condition(others), matching({ vendorClass: [{ wildcard: `*${vendorClass}*` }] })),
      };
      const subnets = ranges && [...new Set(ranges.map(({ subnet }) => subnet.name))];
      if (subnets?.length === 0) cannot('no range has all its tags');
      this.#classes.set(key, {
        group: ofVendor || tags.group(others, line),
        settings: { ...(subnets && { subnets }) },
      });
    }
    return [{ settings: this.#classes.get(key)?.settings ?? {} }];
  }

  readOption(line: Line): void {
    const site = this.#site;
    const { needs, rest } = splitTags(line);
    // The old form has its tags bare, before the option.
    while (rest.length > 1 && /^[^\d:][^:]*$/.test(rest[0] ?? '')) needs.push((rest.shift() ?? '').replace(/^#/, '!'));
    const read = readOptionLine(site.options, rest, line, line.key.endsWith('-force'));
    const { code, family } = read.option;
    for (const { settings, subnet } of this.#targets(line, needs, read.vendorClass)) {
      if (subnet && familyOf(subnet) !== family) continue;
      const own = subnet
        ? site.ownAddressIn(subnet)
        : site.ownAddresses.find((address) => address.includes(':') === (family === 6));
      if (!read.isWithheld) read.apply(settings, own);
      else if (code === ROUTER || code === DNS_SERVER) this.#withheld.push([settings, code]);
      else cannot('an option cannot be withheld at one level; set it only where it is wanted');
    }
  }

  readBoot(line: Line): void {
    const { needs, rest } = splitTags(line);
    const [file = '', serverName, server] = rest.map(unquoted);
    const nextServer = server ? valid(Ipv4Address, server) : undefined;
    for (const { settings } of this.#targets(line, needs))
      settings.boot = { file, ...(serverName && { serverName }), ...(nextServer && { nextServer }) };
    if (nextServer === undefined)
      this.#site.plan.report.note(
        'changed',
        line,
        `dhcp-boot=${file}: dnsmasq named itself as the boot server, and Leasehold has no TFTP; set the next server`,
      );
  }

  addClasses(): void {
    for (const { group, settings } of this.#classes.values())
      if (keysOf(settings).length > 0) this.#site.classes.add(group, settings);
  }

  /** Unless told otherwise, dnsmasq gives its own address as the router and the DNS server. */
  addDefaults(servesDns: boolean): void {
    const site = this.#site;
    const { fragment, plan } = site;
    for (const subnet of fragment.subnets.filter((each) => familyOf(each) === 4)) {
      for (const [code, name] of [
        [ROUTER, 'routers'],
        ...(servesDns ? [[DNS_SERVER, 'domain-name-servers'] as const] : []),
      ] as const) {
        const levels: Settings[] = [fragment, subnet, ...(subnet.pools ?? [])];
        if (
          levels.some(
            (level) =>
              level.options?.[name] || this.#withheld.some(([at, withheld]) => at === level && withheld === code),
          )
        )
          continue;
        const own = site.ownAddressIn(subnet);
        const place = plan.report.originOf(subnet);
        if (own) subnet.options = { ...subnet.options, [name]: [own] };
        else if (place)
          plan.report.note(
            'changed',
            place,
            `subnet ${subnet.cidr}: dnsmasq sent its own address as ${name}, and no file gives that; set the option before you switch over`,
          );
      }
    }
  }
}
