import { expect, it } from 'vitest';
import { readGroups } from './group-list.ts';

it.each([
  ['staff, network ,,/ops/on call, ', ['staff', 'network', '/ops/on call']],
  ['team=a,team=b,cn=one,cn=two', ['team=a', 'team=b', 'cn=one', 'cn=two']],
  ['CN=Net,OU=Groups,DC=corp', ['CN=Net,OU=Groups,DC=corp']],
  [
    'a,CN=Net,CN=Users,DC=corp,DC=example, cn=b,o=Firm,c=GB,z',
    ['a', 'CN=Net,CN=Users,DC=corp,DC=example', 'cn=b,o=Firm,c=GB', 'z'],
  ],
  [String.raw`CN=Sales\, North,DC=corp`, [String.raw`CN=Sales\, North,DC=corp`]],
  ['staff, "Sales, North" ,"OU=a,OU=b"', ['staff', 'Sales, North', 'OU=a,OU=b']],
  ['the "A" team,"B" team', ['the "A" team', '"B" team']],
])('reads the groups in %s', (text, groups) => {
  expect(readGroups(text)).toEqual(groups);
});
