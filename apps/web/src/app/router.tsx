import { createRootRoute, createRoute, createRouter, lazyRouteComponent } from '@tanstack/react-router';
import { type Parameters, queryString } from '../api/client.ts';
import { ROOT } from '../api/root.ts';
import type { Filters } from '../ui/filters.tsx';
import { Loading } from '../ui/loaded.tsx';
import { NotFound, PageFailure } from './failures.tsx';
import { SignedIn } from './signed-in.tsx';

const root = createRootRoute({ validateSearch: (search) => search as Filters });

const setup = createRoute({
  getParentRoute: () => root,
  path: '/setup',
  component: lazyRouteComponent(() => import('../access/setup-page.tsx'), 'SetupPage'),
});

const app = createRoute({ getParentRoute: () => root, id: 'app', component: SignedIn });
const getParentRoute = (): typeof app => app;
const lazy = lazyRouteComponent;

const pages = [
  createRoute({ getParentRoute, path: '/', component: lazy(() => import('../overview/page.tsx')) }),
  createRoute({ getParentRoute, path: '/start', component: lazy(() => import('../first-run/page.tsx')) }),
  createRoute({ getParentRoute, path: '/conflicts', component: lazy(() => import('../conflicts/page.tsx')) }),
  createRoute({ getParentRoute, path: '/leases', component: lazy(() => import('../leases/page.tsx')) }),
  createRoute({ getParentRoute, path: '/leases/$address', component: lazy(() => import('../leases/lease-page.tsx')) }),
  createRoute({ getParentRoute, path: '/activity', component: lazy(() => import('../activity/page.tsx')) }),
  createRoute({ getParentRoute, path: '/history', component: lazy(() => import('../history/page.tsx')) }),
  createRoute({ getParentRoute, path: '/explain', component: lazy(() => import('../explain/page.tsx')) }),
  createRoute({ getParentRoute, path: '/subnets', component: lazy(() => import('../subnets/page.tsx')) }),
  createRoute({ getParentRoute, path: '/subnets/$name', component: lazy(() => import('../subnets/subnet-page.tsx')) }),
  createRoute({
    getParentRoute,
    path: '/reservations',
    component: lazy(() => import('../subnets/reservations-page.tsx')),
  }),
  createRoute({ getParentRoute, path: '/classes', component: lazy(() => import('../classes/page.tsx')) }),
  createRoute({ getParentRoute, path: '/options', component: lazy(() => import('../options/page.tsx')) }),
  createRoute({ getParentRoute, path: '/dhcp', component: lazy(() => import('../dhcp-server/page.tsx')) }),
  createRoute({ getParentRoute, path: '/names', component: lazy(() => import('../names/page.tsx')) }),
  createRoute({ getParentRoute, path: '/names/$fqdn', component: lazy(() => import('../names/name-page.tsx')) }),
  createRoute({ getParentRoute, path: '/zones', component: lazy(() => import('../zones/page.tsx')) }),
  createRoute({ getParentRoute, path: '/zones/$name', component: lazy(() => import('../zones/zone-page.tsx')) }),
  createRoute({ getParentRoute, path: '/dns', component: lazy(() => import('../dns-server/page.tsx')) }),
  createRoute({ getParentRoute, path: '/changes', component: lazy(() => import('../changes/page.tsx')) }),
  createRoute({
    getParentRoute,
    path: '/changes/$revision',
    component: lazy(() => import('../changes/revision-page.tsx')),
  }),
  createRoute({ getParentRoute, path: '/import', component: lazy(() => import('../import/page.tsx')) }),
  createRoute({ getParentRoute, path: '/access', component: lazy(() => import('../access/page.tsx')) }),
  createRoute({ getParentRoute, path: '/nodes', component: lazy(() => import('../nodes/page.tsx')) }),
  createRoute({ getParentRoute, path: '/system', component: lazy(() => import('../system/page.tsx')) }),
  createRoute({ getParentRoute, path: '/reference', component: lazy(() => import('../reference/page.tsx')) }),
  createRoute({ getParentRoute, path: '$', component: NotFound }),
] as const;

export const router = createRouter({
  basepath: ROOT,
  routeTree: root.addChildren([setup, app.addChildren(pages)]),
  // Filters are plain text. The router's own reading would turn a search for "10" into a number.
  parseSearch: (search) => Object.fromEntries(new URLSearchParams(search)),
  stringifySearch: (search) => queryString(search as Parameters),
  defaultPreload: 'intent',
  defaultRemountDeps: ({ params }) => params,
  defaultPendingComponent: Loading,
  defaultErrorComponent: PageFailure,
  defaultNotFoundComponent: NotFound,
});

declare module '@tanstack/react-router' {
  interface Register {
    router: typeof router;
  }
}
