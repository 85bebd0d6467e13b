import { type EntryChange, operatorKinds, type Revision } from '@leasehold/contract';
import { Button } from '@mantine/core';
import { Link, useNavigate, useParams } from '@tanstack/react-router';
import { type ReactNode, useState } from 'react';
import { useHasRole } from '../access/use-has-role.ts';
import { path } from '../api/client.ts';
import { useResource } from '../api/queries.ts';
import { usePaged } from '../api/use-paged.ts';
import { Empty } from '../ui/empty.tsx';
import { Loaded } from '../ui/loaded.tsx';
import { Page } from '../ui/page.tsx';
import { Pager } from '../ui/paged-table.tsx';
import { Panel } from '../ui/panel.tsx';
import { ExactTime } from '../ui/time.tsx';
import { ChangeList } from './change-list.tsx';
import { RehearsedChange } from './rehearsed-change.tsx';

function RollbackDialog({ revision, onClose }: { revision: number; onClose: () => void }): ReactNode {
  const navigate = useNavigate();
  return (
    <RehearsedChange
      route={`/config/revisions/${revision}/rollback`}
      title={`Go back to revision ${revision}`}
      intro="Everything that was changed since is undone, as a new revision:"
      confirm="Roll back"
      done={`Back to revision ${revision}`}
      onDone={() => navigate({ to: '/changes' })}
      onClose={onClose}
    />
  );
}

function UndoDialog({ revision, onClose }: { revision: number; onClose: () => void }): ReactNode {
  const navigate = useNavigate();
  return (
    <RehearsedChange
      route={`/config/revisions/${revision}/revert`}
      title={`Undo revision ${revision}`}
      intro="This change alone is undone, as a new revision. The changes that followed it stay."
      confirm="Undo"
      done={`Revision ${revision} is undone`}
      onDone={() => navigate({ to: '/changes' })}
      onClose={onClose}
    />
  );
}

export default function RevisionPage(): ReactNode {
  const { revision } = useParams({ from: '/app/changes/$revision' });
  const { data } = useResource<Revision>('on-request', path`/config/revisions/${revision}`);
  const paged = usePaged<EntryChange>('on-request', path`/config/revisions/${revision}/changes`);
  const [goal, setGoal] = useState<number>();
  const [isUndoing, setUndoing] = useState(false);
  const isAdmin = useHasRole('admin');
  const isOperatorsWork = paged.query.data?.items.every(({ kind }) => operatorKinds.includes(kind));
  const mayUndo = useHasRole(isOperatorsWork ? 'operator' : 'admin');
  const actions = data && (
    <>
      {isAdmin && data.revision > 0 && (
        <Button variant="default" onClick={() => setGoal(data.revision - 1)}>
          Go back to before it
        </Button>
      )}
      {isAdmin && (
        <Button variant="default" onClick={() => setGoal(data.revision)}>
          Go back to just after it
        </Button>
      )}
      {mayUndo && data.revision > 0 && <Button onClick={() => setUndoing(true)}>Undo this change</Button>}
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
      {isUndoing && data && <UndoDialog revision={data.revision} onClose={() => setUndoing(false)} />}
      {goal !== undefined && <RollbackDialog revision={goal} onClose={() => setGoal(undefined)} />}
    </Page>
  );
}
