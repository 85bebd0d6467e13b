import type { ImportProgress, ImportResult } from '@leasehold/contract';
import { Alert, Button, Progress, Stack, Text } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import { Link } from '@tanstack/react-router';
import { type ReactNode, useEffect, useState } from 'react';
import { ApiError, send } from '../api/client.ts';
import { watchImport } from '../api/live.ts';
import { useConfig } from '../api/queries.ts';
import { ImpactNotice } from '../changes/impact.tsx';
import { Page } from '../ui/page.tsx';
import { Panel } from '../ui/panel.tsx';
import { ChooseFiles } from './choose-files.tsx';
import { Exports } from './exports.tsx';
import { ImportDetails, ImportFacts } from './report.tsx';

const steps: Record<ImportProgress['step'], string> = {
  reading: 'Reading the files',
  comparing: 'Comparing the leases',
  storing: 'Storing the leases',
};

/** With the revision that the preview saw, it applies them. */
function sendFiles({ files, basedOn }: { files: readonly File[]; basedOn?: number }): Promise<ImportResult> {
  const body = new FormData();
  for (const file of files) body.append('files', file);
  return basedOn === undefined
    ? send('POST', '/import?dryRun=true', { body })
    : send('POST', '/import', { body, ifMatch: `"${basedOn}"` });
}

function Working(): ReactNode {
  const [progress, setProgress] = useState<ImportProgress>();
  useEffect(() => {
    watchImport(setProgress);
    return () => watchImport(undefined);
  }, []);
  const label = progress ? steps[progress.step] : 'Sending the files';
  return (
    <Stack gap={4} mt="md">
      <Text size="sm">{label}…</Text>
      <Progress aria-label={label} animated value={progress?.done ? (progress.done / progress.total) * 100 : 100} />
    </Stack>
  );
}

function Refusal({ error, retry }: { error: Error; retry: () => void }): ReactNode {
  const findings = error instanceof ApiError ? error.findings : [];
  return (
    <Alert color="red" title="Nothing was imported">
      {findings.map(({ field, message }) => (
        <div key={field + message} className="value">
          {field}: {message}
        </div>
      ))}
      {findings.length === 0 && <div>{error.message}</div>}
      {findings.length === 0 && (
        <Button mt="xs" size="xs" variant="default" onClick={retry}>
          Preview again
        </Button>
      )}
    </Alert>
  );
}

function NextStep(): ReactNode {
  const config = useConfig();
  if ([config, ...config.nodes].some(({ dhcp }) => dhcp?.interfaces?.length)) return null;
  return (
    <>
      Once the old server has stopped,{' '}
      <Link to="/dhcp" className="link">
        choose the interfaces
      </Link>{' '}
      to serve.
    </>
  );
}

export default function ImportPage(): ReactNode {
  const [files, setFiles] = useState<File[]>([]);
  const {
    data: result,
    error,
    isPending,
    mutate,
    reset,
  } = useMutation({ mutationFn: sendFiles, onSuccess: ({ applied }) => applied && setFiles([]) });
  const isNew = result && result.changeCount + result.leases.added + result.dynamicNames > 0;

  function choose(chosen: File[]): void {
    setFiles(chosen);
    if (chosen.length > 0) mutate({ files: chosen });
    else reset();
  }

  const apply = result && !result.applied && (
    <Button size="xs" disabled={!isNew} onClick={() => mutate({ files, basedOn: result.revision })}>
      Import
    </Button>
  );
  return (
    <Page
      title="Import and export"
      description="Move in from another server with no device changing its address or losing its name."
    >
      <Panel title="Import" description="You see what would change first. An import never switches DHCP on." padded>
        <ChooseFiles files={files} disabled={isPending} onChange={choose} />
        {isPending && <Working />}
      </Panel>
      {error && <Refusal error={error} retry={() => choose(files)} />}
      {result?.applied && (
        <Alert color="green" title="Imported">
          It is{' '}
          <Link to="/changes/$revision" params={{ revision: String(result.revision) }} className="link">
            revision {result.revision}
          </Link>
          , which can be rolled back. <NextStep />
        </Alert>
      )}
      {result && (
        <>
          <Panel
            title={
              result.applied ? 'What came in' : isNew ? 'What would come in' : 'There is nothing new in these files'
            }
            actions={apply}
            padded
          >
            {!result.applied && <ImpactNotice impact={result.impact} />}
            <ImportFacts result={result} />
          </Panel>
          <ImportDetails result={result} />
        </>
      )}
      <Exports />
    </Page>
  );
}
