import { Button, FileButton, Group, Pill, Stack, Text, Textarea } from '@mantine/core';
import { IconUpload } from '@tabler/icons-react';
import { type DragEvent, type ReactNode, useState } from 'react';

interface ChooseFilesProps {
  readonly files: readonly File[];
  readonly disabled: boolean;
  readonly onChange: (files: File[]) => void;
}

export function ChooseFiles({ files, disabled, onChange }: ChooseFilesProps): ReactNode {
  const [isOver, setIsOver] = useState(false);
  const [pasted, setPasted] = useState('');

  function add(added: readonly File[]): void {
    if (!disabled && added.length > 0)
      onChange([...files.filter(({ name }) => !added.some((file) => file.name === name)), ...added]);
  }

  function hover(event: DragEvent, isOverNow: boolean): void {
    event.preventDefault();
    setIsOver(isOverNow);
  }

  return (
    <Stack gap="sm">
      <Stack
        className="drop-zone"
        data-over={isOver || undefined}
        align="center"
        gap={6}
        onDragOver={(event) => hover(event, true)}
        onDragLeave={(event) => hover(event, false)}
        onDrop={(event) => {
          hover(event, false);
          add([...event.dataTransfer.files]);
        }}
      >
        <IconUpload size={22} aria-hidden />
        <Text size="sm" ta="center">
          Drop the settings and lease files of dhcpd, Kea, dnsmasq, Pi-hole or Windows DHCP, zone files or a CSV here,
          with any files that they include.
        </Text>
        <FileButton key={files.length} multiple onChange={add} inputProps={{ 'aria-label': 'Files to import' }}>
          {(props) => (
            <Button {...props} variant="default" size="xs" disabled={disabled}>
              Choose files
            </Button>
          )}
        </FileButton>
      </Stack>
      <Group align="flex-end" gap="xs">
        <Textarea
          flex="1 1 16rem"
          label="Or paste rows"
          placeholder="printer   02:00:00:00:00:01   192.0.2.10"
          autosize
          maxRows={8}
          value={pasted}
          onChange={(event) => setPasted(event.currentTarget.value)}
        />
        <Button
          variant="default"
          disabled={disabled || pasted.trim() === ''}
          onClick={() => {
            add([new File([pasted], 'pasted rows')]);
            setPasted('');
          }}
        >
          Add rows
        </Button>
      </Group>
      {files.length > 0 && (
        <Pill.Group>
          {files.map((file) => (
            <Pill
              key={file.name}
              withRemoveButton={!disabled}
              removeButtonProps={{ 'aria-label': `Remove ${file.name}`, 'aria-hidden': false, tabIndex: 0 }}
              onRemove={() => onChange(files.filter((other) => other !== file))}
            >
              {file.name}
            </Pill>
          ))}
        </Pill.Group>
      )}
    </Stack>
  );
}
