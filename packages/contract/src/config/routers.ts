import { parseIpv4 } from '@leasehold/net';
import { standardOptions } from '../options/standard.ts';
import type { Settings } from './settings.ts';

const routeOptions = standardOptions.filter(({ type }) => type === 'routes').map(({ name }) => name);

/** The default routers that one level sets. An admin's own definition may have taken the option's name. */
export function defaultRoutersIn({ options }: Settings): string[] {
  return [options?.routers].flat().filter(isIpv4);
}

/** Every router that one level names: the default ones, and the next hops of static routes. */
export function routersIn(settings: Settings): string[] {
  const { options } = settings;
  if (options === undefined) return [];
  const routes: unknown[] = routeOptions.flatMap((name) => [options[name]].flat());
  const nextHops = routes.map((route) => (route instanceof Object && 'router' in route ? route.router : undefined));
  // RFC 2132 §5.8: pairs of a destination and its router.
  const classful = [options['static-routes']].flat(2).filter((_, index) => index % 2 === 1);
  return [...defaultRoutersIn(settings), ...[...nextHops, ...classful].filter(isIpv4)];
}

function isIpv4(value: unknown): value is string {
  return typeof value === 'string' && parseIpv4(value) !== undefined;
}
