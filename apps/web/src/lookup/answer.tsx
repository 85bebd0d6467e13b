import type { LookupRecord, LookupResult } from '@leasehold/contract';
import { Box } from '@mantine/core';
import type { ReactNode } from 'react';
import { type Column, DataTable } from '../ui/data-table.tsx';
import { formatDuration } from '../ui/duration.ts';
import { Facts } from '../ui/facts.tsx';
import { Panel } from '../ui/panel.tsx';
import { StateBadge, type StateLook } from '../ui/state-badge.tsx';
import { Mono, Plain } from '../ui/values.tsx';
import { sentence } from '../ui/wording.ts';
import { formatMs, originInWords, rcodeLook } from './answer-words.ts';

const columns: readonly Column<LookupRecord>[] = [
  { header: 'Name', cell: ({ name }) => <Plain>{name || '.'}</Plain> },
  { header: 'Type', cell: ({ type }) => type, tight: true },
  { header: 'Data', cell: ({ data }) => <Mono>{data}</Mono> },
  { header: 'May be cached for', cell: ({ ttlSeconds }) => formatDuration(ttlSeconds), tight: true },
];

function outcomeOf({ rcode, type, answers }: LookupResult): StateLook {
  return rcode === 'NOERROR' && answers.length === 0 ? { label: `No ${type} record`, color: 'gray' } : rcodeLook(rcode);
}

export function Answer({ result }: { result: LookupResult }): ReactNode {
  const { name, type, rcode, detail, tookMs, answers, authorities } = result;
  return (
    <>
      <Panel title="Answer" actions={<StateBadge look={outcomeOf(result)} />}>
        <Box p="md" role="status">
          <Facts
            facts={[
              ['Question', `${name} ${type}`],
              ['Reply code', rcode],
              ['Came from', originInWords(result)],
              ['Why', detail && sentence(detail)],
              ['Took', formatMs(tookMs)],
            ]}
          />
        </Box>
        {answers.length > 0 && <DataTable label="Answers" rows={answers} columns={columns} />}
      </Panel>
      {authorities.length > 0 && (
        <Panel title="Authority" description="The zone that speaks for the name.">
          <DataTable label="Authorities" rows={authorities} columns={columns} />
        </Panel>
      )}
    </>
  );
}
