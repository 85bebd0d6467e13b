import { DEFAULT_TSIG_ALGORITHM, HIDDEN_SECRET, type Key, TsigAlgorithm } from '@leasehold/contract';
import { Button, Code, Group, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { EntryDrawer, type EntryEditorProps } from '../forms/entry-drawer.tsx';
import type { Field } from '../forms/field.ts';
import { ChoiceField, namesAsChoices, TextField } from '../forms/inputs.tsx';
import { Columns } from '../forms/layout.tsx';

/** RFC 8945 §8: a secret should be at least as long as the hash. */
const secretBytes: Record<TsigAlgorithm, number> = {
  'hmac-md5': 16,
  'hmac-sha1': 20,
  'hmac-sha224': 28,
  'hmac-sha256': 32,
  'hmac-sha384': 48,
  'hmac-sha512': 64,
};

function newSecret(algorithm: TsigAlgorithm): string {
  return btoa(String.fromCodePoint(...crypto.getRandomValues(new Uint8Array(secretBytes[algorithm]))));
}

/** Reads a whole `key` statement, as tsig-keygen prints it. */
function fromStatement(text: string): Key | undefined {
  const name = /\bkey\s+"?([^\s"{]+)/.exec(text)?.[1];
  const secret = /\bsecret\s+"([^"]+)"/.exec(text)?.[1];
  const algorithm = TsigAlgorithm.options.find((known) => text.toLowerCase().includes(`algorithm ${known}`));
  return name && secret ? { name, algorithm, secret } : undefined;
}

function KeyFields({ entry }: { entry: Field<Key> }): ReactNode {
  const { name = 'name', algorithm = DEFAULT_TSIG_ALGORITHM, secret } = entry.value ?? {};
  return (
    <div
      style={{ display: 'contents' }}
      onPaste={(event) => {
        const pasted = fromStatement(event.clipboardData.getData('text'));
        if (pasted === undefined) return;
        event.preventDefault();
        entry.set({ ...entry.value, ...pasted });
      }}
    >
      <Columns>
        <TextField field={entry.at('name')} label="Name" description="The same on both servers." data-autofocus />
        <ChoiceField
          field={entry.at('algorithm')}
          label="Algorithm"
          unset={`${DEFAULT_TSIG_ALGORITHM} (default)`}
          choices={namesAsChoices(TsigAlgorithm.options)}
        />
      </Columns>
      <Group gap="xs" align="flex-start">
        <TextField
          field={entry.at('secret')}
          label="Secret"
          description="Base64. You can also paste all that tsig-keygen prints."
          flex="1 1 16rem"
        />
        <Button variant="default" mt={{ xs: 22 }} onClick={() => entry.at('secret').set(newSecret(algorithm))}>
          Generate
        </Button>
      </Group>
      {secret && secret !== HIDDEN_SECRET && (
        <div>
          <Text size="sm" mb={4}>
            Copy the key to the other server now: once saved, the secret is never shown again. For BIND and nsupdate:
          </Text>
          <Code block style={{ userSelect: 'all' }}>
            {`key "${name}" {\n  algorithm ${algorithm};\n  secret "${secret}";\n};`}
          </Code>
        </div>
      )}
    </div>
  );
}

export function KeyEditor(props: EntryEditorProps<Key>): ReactNode {
  return (
    <EntryDrawer
      {...props}
      list="/keys"
      noun="Key"
      deleting="The secret cannot be got back. A key that a zone uses cannot be deleted."
      tabs={(entry) => [{ label: 'Key', content: <KeyFields entry={entry} /> }]}
    />
  );
}
