import { type ChangeResult, LEASES_DROPPED } from '@leasehold/contract';
import { ScrollArea, Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { hasStatus, send } from '../api/client.ts';
import { ActionDialog } from '../ui/action-dialog.tsx';
import { announce } from '../ui/announce.tsx';
import { Loaded } from '../ui/loaded.tsx';
import { formatNumber, sentence } from '../ui/wording.ts';
import { ChangeList } from './change-list.tsx';
import { ImpactNotice } from './impact.tsx';

function dropsLeases({ warnings }: ChangeResult): boolean {
  return warnings[0]?.field === LEASES_DROPPED.field;
}

function Rehearsal({ result, intro }: { result: ChangeResult; intro: string }): ReactNode {
  const { changes, changeCount, impact } = result;
  const leases = dropsLeases(result) && <Text size="sm">{sentence(LEASES_DROPPED.message)}</Text>;
  if (changeCount === 0) return leases || <Text size="sm">The configuration is like that already.</Text>;
  return (
    <>
      <Text size="sm">{intro}</Text>
      <ScrollArea.Autosize mah="45dvh" className="panel">
        <ChangeList changes={changes} />
      </ScrollArea.Autosize>
      {changeCount > changes.length && <Text size="sm">And {formatNumber(changeCount - changes.length)} more.</Text>}
      {leases}
      <ImpactNotice impact={impact} />
    </>
  );
}

interface RehearsedChangeProps {
  /** A route that changes the configuration by a POST with no body. */
  readonly route: string;
  readonly title: string;
  /** The sentence above the list of changes. */
  readonly intro: string;
  readonly confirm: string;
  /** What is announced afterwards. */
  readonly done: string;
  readonly onDone?: () => Promise<void>;
  readonly onClose: () => void;
}

/** Shows what a change would do, and makes it unless another has come in between. */
export function RehearsedChange(props: RehearsedChangeProps): ReactNode {
  const { route, title, intro, confirm, done, onDone, onClose } = props;
  const rehearsal = useQuery({
    queryKey: ['config', route],
    queryFn: () => send<ChangeResult>('POST', `${route}?dryRun=true`),
    gcTime: 0,
    retry: false,
  });

  const changesAnything = rehearsal.data && (rehearsal.data.changeCount > 0 || dropsLeases(rehearsal.data));

  async function run(): Promise<void> {
    const { warnings } = await send<ChangeResult>('POST', route, { ifMatch: `"${rehearsal.data?.revision}"` }).catch(
      (error: unknown) => {
        throw hasStatus(error, 412)
          ? new Error('Somebody has just made another change. Look again before you go on.')
          : error;
      },
    );
    announce(done, warnings);
    await onDone?.();
  }

  return (
    <ActionDialog title={title} confirm={confirm} disabled={!changesAnything} run={run} onClose={onClose}>
      <Loaded query={rehearsal}>{(result) => <Rehearsal result={result} intro={intro} />}</Loaded>
    </ActionDialog>
  );
}
