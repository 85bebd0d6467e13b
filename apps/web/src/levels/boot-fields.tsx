import type { Boot } from '@leasehold/contract';
import type { ReactNode } from 'react';
import { TextField } from '../forms/inputs.tsx';
import { Columns, FieldGroup } from '../forms/layout.tsx';
import { inherited, type LevelProps } from './inheritance.ts';

export function BootFields({ level, above }: LevelProps): ReactNode {
  function text(key: keyof Boot, label: string, description: string): ReactNode {
    const placeholder = inherited(above, ({ boot }) => boot?.[key], String, 'None');
    return <TextField field={level.at('boot').at(key)} {...{ label, description, placeholder }} />;
  }
  return (
    <FieldGroup
      title="Network boot"
      description="Each kind of firmware needs its own file. The Classes page has ready-made classes for them."
    >
      {text('file', 'Boot file or URL', 'Sent in the header and as option 67.')}
      <Columns>
        {text('nextServer', 'Boot server address', 'The server that holds the file.')}
        {text('serverName', 'Boot server name', 'Sent in the header and as option 66.')}
      </Columns>
    </FieldGroup>
  );
}
