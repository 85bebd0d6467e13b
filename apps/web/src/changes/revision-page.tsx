import type { ChangeResult, EntryChange, Revision } from '@leasehold/contract';
import { Button, ScrollArea, Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { Link, useNavigate, useParams } from '@tanstack/react-router';
import { type ReactNode, useState } from 'react';
import { hasStatus, path, send } from '../api/client.ts';
import { useResource } from '../api/queries.ts';
import { usePaged } from '../api/use-paged.ts';
import { ActionDialog } from '../ui/action-dialog.tsx';
import { announce } from '../ui/announce.tsx';
import { Empty } from '../ui/empty.tsx';
import { Loaded } from '../ui/loaded.tsx';
import { Page } from '../ui/page.tsx';
import { Pager } from '../ui/paged-table.tsx';
import { Panel } from '../ui/panel.tsx';
import { ExactTime } from '../ui/time.tsx';
import { formatNumber } from '../ui/wording.ts';
import { ChangeList } from './change-list.tsx';
import { ImpactNotice } from './impact.tsx';

function Rehearsal({ changes, changeCount, impact }: ChangeResult): ReactNode {
  if (changeCount === 0) return <Text size="sm">The configuration is like that already.</Text>;
  return (
    <>
      <Text size="sm">Everything that was changed since is undone, as a new revision:</Text>
      <ScrollArea.Autosize mah="45dvh" className="panel">
        <ChangeList changes={changes} />
      </ScrollArea.Autosize>
      {changeCount > changes.length && <Text size="sm">And {formatNumber(changeCount - changes.length)} more.</Text>}
      <ImpactNotice impact={impact} />
    </>
  );
}

function RollbackDialog({ revision, onClose }: { revision: number; onClose: () => void }): ReactNode {
  const navigate = useNavigate();
  const route = `/config/revisions/${revision}/rollback`;
  const rehearsal = useQuery({
    queryKey: ['config', route],
    queryFn: () => send<ChangeResult>('POST', `${route}?dryRun=true`),
    gcTime: 0,
  });

  async function rollBack(): Promise<void> {
    const { warnings } = await send<ChangeResult>('POST', route, { ifMatch: `"${rehearsal.data?.revision}"` }).catch(
      (error: unknown) => {
        throw hasStatus(error, 412)
          ? new Error('Somebody has just made another change. Look again before you go on.')
          : error;
      },
    );
    announce(`Back to revision ${revision}`, warnings);
    await navigate({ to: '/changes' });
  }

  return (
    <ActionDialog
      title={`Go back to revision ${revision}`}
      confirm="Roll back"
      disabled={!rehearsal.data?.changeCount}
      run={rollBack}
      onClose={onClose}
    >
      <Loaded query={rehearsal}>{(result) => <Rehearsal {...result} />}</Loaded>
    </ActionDialog>
  );
}

export default function RevisionPage(): ReactNode {
  const { revision } = useParams({ from: '/app/changes/$revision' });
  const { data } = useResource<Revision>('on-request', path`/config/revisions/${revision}`);
  const paged = usePaged<EntryChange>('on-request', path`/config/revisions/${revision}/changes`);
  const [goal, setGoal] = useState<number>();
  const actions = data && (
    <>
      {data.revision > 0 && (
        <Button variant="default" onClick={() => setGoal(data.revision - 1)}>
          Go back to before it
        </Button>
      )}
      <Button variant="default" onClick={() => setGoal(data.revision)}>
        Go back to just after it
      </Button>
    </>
  );
  return (
    <Page
      title={`Revision ${revision}`}
      parent={
        <Link to="/changes" className="link">
          Changes
        </Link>
      }
      description={
        data && (
          <>
            By {data.by}, <ExactTime at={data.at} />
          </>
        )
      }
      actions={actions}
    >
      <Panel>
        <Loaded query={paged.query}>
          {({ items }) => (items.length === 0 ? <Empty title="Nothing was set" /> : <ChangeList changes={items} />)}
        </Loaded>
        <Pager paged={paged} className="panel-foot" />
      </Panel>
      {goal !== undefined && <RollbackDialog revision={goal} onClose={() => setGoal(undefined)} />}
    </Page>
  );
}
