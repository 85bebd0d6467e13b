import type { Sweep, SweepStatus } from '@leasehold/contract';
import { Alert, Progress, Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { ApiError } from '../api/client.ts';
import { Failure } from '../ui/loaded.tsx';
import { RelativeTime } from '../ui/time.tsx';
import { counted, formatNumber, sentence } from '../ui/wording.ts';

const endings = { finished: 'finished', stopped: 'was stopped', failed: 'failed' } as const;

function wayOf({ range, method, interface: name }: Sweep): string {
  return method === null ? range : `${range} by ${method === 'arp' ? 'ARP on' : 'ping through'} ${name}`;
}

function Latest({ sweep }: { sweep: Sweep }): ReactNode {
  const { state, asked, answered, percent, problem, warnings } = sweep;
  const counts =
    asked > 0 && ` It asked ${counted(asked, 'address', 'addresses')}, and ${formatNumber(answered)} answered.`;
  if (state === 'running') {
    return (
      <>
        <Progress aria-label="Progress of the sweep" value={percent} />
        <Text size="sm">
          Sweeping {wayOf(sweep)}: {formatNumber(asked)} asked, {formatNumber(answered)} answered.
        </Text>
      </>
    );
  }
  return (
    <>
      <Text size="sm" role="status">
        The sweep of {wayOf(sweep)} {endings[state]} <RelativeTime at={sweep.endedAt ?? sweep.startedAt} />.{counts}
      </Text>
      {problem && <Failure error={new Error(problem)} />}
      {warnings.map((warning) => (
        <Alert key={warning} color="yellow" p="sm" className="value">
          {warning}
        </Alert>
      ))}
    </>
  );
}

/** The form has one field, so the API's name for it says nothing. */
function withoutFieldName(refusal: Error): Error {
  const finding = refusal instanceof ApiError ? refusal.findings[0] : undefined;
  return finding ? new Error(sentence(finding.message)) : refusal;
}

interface SweepStateProps {
  readonly status: SweepStatus;
  readonly isDemo: boolean;
  /** Why the last click did nothing. */
  readonly refusal: Error | null;
}

export function SweepState({ status: { latest, nextAt }, isDemo, refusal }: SweepStateProps): ReactNode {
  return (
    <Stack gap="xs">
      {refusal && <Failure error={withoutFieldName(refusal)} />}
      {latest ? (
        <Latest sweep={latest} />
      ) : (
        <Text size="sm" c="dimmed">
          {isDemo ? 'The demo sends nothing on the network, so it cannot sweep.' : 'This subnet has not been swept.'}
        </Text>
      )}
      {nextAt && latest?.state !== 'running' && (
        <Text size="sm" c="dimmed">
          The next one is due <RelativeTime at={nextAt} />.
        </Text>
      )}
    </Stack>
  );
}
