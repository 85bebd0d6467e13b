import type { ConfigFileStatus } from '@leasehold/contract';
import { Box, Button, Stack, Text } from '@mantine/core';
import { IconFileCheck, IconFileCode } from '@tabler/icons-react';
import { type ReactNode, useState } from 'react';
import { useHasRole } from '../access/use-has-role.ts';
import { API_ROOT } from '../api/client.ts';
import { ChangeList } from '../changes/change-list.tsx';
import { RehearsedChange } from '../changes/rehearsed-change.tsx';
import { Empty } from '../ui/empty.tsx';
import { Loaded } from '../ui/loaded.tsx';
import { Panel } from '../ui/panel.tsx';
import { Mono } from '../ui/values.tsx';
import { counted, formatNumber } from '../ui/wording.ts';
import { useConfigFile } from './config-file-status.ts';
import { Removal } from './file-removal.tsx';

function Differences({ pending, changeCount, changes }: ConfigFileStatus): ReactNode {
  return (
    <>
      <Text size="sm" px="md" py="sm">
        The running configuration differs from the file in {counted(changeCount, 'entry', 'entries')}.{' '}
        {pending
          ? 'The file has changed, so the next reload or restart applies it. That will do this:'
          : 'These differences stay until the file changes or is applied. Applying it would do this:'}
      </Text>
      <ChangeList changes={changes} />
      {changeCount > changes.length && (
        <Text size="sm" px="md" py="sm">
          And {formatNumber(changeCount - changes.length)} more.
        </Text>
      )}
    </>
  );
}

function Problems({ problems }: ConfigFileStatus): ReactNode {
  return (
    <Stack gap={6} px="md" py="sm" fz="sm">
      <Text size="sm">The file cannot be applied as it is. The running configuration stays.</Text>
      {problems.map((line) => (
        <Box key={line} c="var(--mantine-color-error)" className="value">
          <Mono>{line}</Mono>
        </Box>
      ))}
    </Stack>
  );
}

function Comparison({ file, isAdmin }: { file: ConfigFileStatus; isAdmin: boolean }): ReactNode {
  const [isApplying, setApplying] = useState(false);
  const { state, path } = file;
  const actions = (
    <>
      <Button component="a" download href={`${API_ROOT}/exports/config.yaml`} variant="default" size="xs">
        Download what is running
      </Button>
      {isAdmin && state === 'differs' && (
        <Button size="xs" onClick={() => setApplying(true)}>
          Apply the file
        </Button>
      )}
    </>
  );
  return (
    <Panel title="Configuration file" description={path && <Mono>{path}</Mono>} actions={actions}>
      {state === 'none' && (
        <Empty icon={IconFileCode} title="This server has no configuration file">
          To keep the configuration in git, download it, and start the server with <Mono>--config FILE</Mono>. A reload
          then applies each new version.
        </Empty>
      )}
      {state === 'same' && <Empty icon={IconFileCheck} title="The running configuration is what the file says" />}
      {state === 'differs' && <Differences {...file} />}
      {state === 'unusable' && <Problems {...file} />}
      {isApplying && (
        <RehearsedChange
          route="/config/file/apply"
          title="Apply the file"
          intro="If this undoes anything that was done in the console or by the API, a backup is made first:"
          confirm="Apply"
          done="The file is applied"
          onClose={() => setApplying(false)}
        />
      )}
    </Panel>
  );
}

export function ConfigFile(): ReactNode {
  const isAdmin = useHasRole('admin');
  return (
    <Loaded query={useConfigFile()}>
      {(file) => (
        <Stack>
          {file.removals.map((removal) => (
            <Removal key={removal.revision} removal={removal} isAdmin={isAdmin} />
          ))}
          <Comparison file={file} isAdmin={isAdmin} />
        </Stack>
      )}
    </Loaded>
  );
}
