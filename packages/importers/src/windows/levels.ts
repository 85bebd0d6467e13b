/** What a server, a scope and a reservation have in common: options, and for the first two, policies. */
import { AddressRange, type Config, type Settings } from '@leasehold/contract';
import { ClassWriter, type Group } from '../classes.ts';
import { and } from '../conditions.ts';
import { OptionWriter } from '../options.ts';
import { emptyFragment, type Plan } from '../plan.ts';
import { cannot, valid } from '../problems.ts';
import { isDnsSettings, setOption } from './options.ts';
import { classTest, policyTest } from './policies.ts';
import type { Element } from './xml.ts';

export function rangesIn(owner: Element, list: string): string[] {
  return owner
    .all(list, 'IPRange')
    .map((range) => valid(AddressRange, `${range.text('StartRange')}-${range.text('EndRange')}`));
}

export interface PolicyRanges {
  readonly group: Group;
  readonly ranges: readonly string[];
}

export class Levels {
  readonly plan: Plan;
  /** The IPv4 or the IPv6 element. */
  readonly server: Element;
  readonly fragment: Config = emptyFragment();
  readonly classes: ClassWriter;
  readonly #options: OptionWriter;

  constructor(plan: Plan, server: Element) {
    this.plan = plan;
    this.server = server;
    this.classes = new ClassWriter(plan.report, this.fragment);
    this.#options = new OptionWriter(plan, this.fragment);
  }

  #set(settings: Settings, values: readonly Element[]): Settings {
    for (const value of values) {
      this.plan.report.attempt(value, `option ${value.text('OptionId')}`, () =>
        setOption(this.#options, this.server, settings, value),
      );
    }
    return settings;
  }

  /** Where the options for a user or a vendor class are one client's anyway. */
  optionsOf(owner: Element): Settings {
    const values = owner.all('OptionValues', 'OptionValue');
    for (const value of values.filter(isDnsSettings))
      this.plan.report.skip(value, 'option 81', 'DNS settings are read for the server and its scopes');
    return this.#set(
      {},
      values.filter((value) => !isDnsSettings(value)),
    );
  }

  /** Gives the options for everybody. Those for a user or a vendor class become classes, for that subnet if one is given. */
  readOptions(owner: Element, subnet?: string): Settings {
    const values = owner.all('OptionValues', 'OptionValue').filter((value) => !isDnsSettings(value));
    const byClass = Map.groupBy(values, (value) =>
      [value.text('UserClass'), value.text('VendorClass')].filter(Boolean).join(', '),
    );
    for (const [name, own] of byClass) {
      const [place] = own;
      if (name === '' || place === undefined) continue;
      this.plan.report.attempt(place, `options for ${name}`, () => {
        const tests = (['User', 'Vendor'] as const)
          .filter((kind) => place.text(`${kind}Class`))
          .map((kind) => classTest(this.server, kind, place.text(`${kind}Class`) + (kind === 'Vendor' ? '*' : '')));
        this.classes.add(
          { name, place, condition: and(...tests) },
          { ...(subnet && { subnets: [subnet] }), ...this.#set({}, own) },
        );
      });
    }
    return this.#set({}, byClass.get('') ?? []);
  }

  readPolicies(owner: Element, subnet?: string): PolicyRanges[] {
    const { report } = this.plan;
    const policies = owner
      .all('Policies', 'Policy')
      .sort((left, right) => Number(left.text('ProcessingOrder')) - Number(right.text('ProcessingOrder')));
    return policies.flatMap((policy) => {
      const name = policy.text('Name');
      const read = report.attempt(policy, `policy ${name}`, () => {
        if (policy.text('Enabled') === 'false' || owner.text('ActivatePolicies') === 'false')
          cannot('it is switched off');
        const group = {
          name,
          place: policy,
          condition: report.attempt(policy, `policy ${name} has no members here`, () =>
            policyTest(this.server, policy),
          ),
        };
        const comment = policy.text('Description').slice(0, 1000);
        const domain = policy.text('DnsSuffix');
        this.classes.add(group, {
          ...(comment && { comment }),
          ...(subnet && { subnets: [subnet] }),
          ...this.optionsOf(policy),
          ...(domain && { naming: { domain } }),
        });
        return { group, ranges: rangesIn(policy, 'IPRanges') };
      });
      return read ?? [];
    });
  }
}
