import type { ExplainRequest, Explanation, Subnet } from '@leasehold/contract';
import { Button, Grid, Stack } from '@mantine/core';
import { IconRoute } from '@tabler/icons-react';
import { useNavigate } from '@tanstack/react-router';
import { type ReactNode, useEffect, useEffectEvent, useState } from 'react';
import { send } from '../api/client.ts';
import { useConfig } from '../api/queries.ts';
import { FormErrors, FormFrame } from '../forms/form-frame.tsx';
import { useDraftForm } from '../forms/use-form.ts';
import { NoSubnets } from '../subnets/no-subnets.tsx';
import { Empty } from '../ui/empty.tsx';
import { useFilters } from '../ui/filters.tsx';
import { Page } from '../ui/page.tsx';
import { Panel } from '../ui/panel.tsx';
import { DeviceFields } from './device-fields.tsx';
import { fromFilters, toFilters } from './device-filters.ts';
import { ExplanationView } from './explanation.tsx';

function Explainer({ subnets }: { subnets: Subnet[] }): ReactNode {
  const [filters] = useFilters();
  const navigate = useNavigate();
  const [explanation, setExplanation] = useState<Explanation>();
  const linked = fromFilters(filters);

  const form = useDraftForm<ExplainRequest>({ ...linked, subnet: linked.subnet ?? subnets[0]?.name }, async (body) => {
    await navigate({ to: '/explain', search: toFilters(body), replace: true, resetScroll: false });
    try {
      setExplanation(await send<Explanation>('POST', '/explain', { body }));
    } catch (error) {
      setExplanation(undefined);
      throw error;
    }
  });

  const answerLink = useEffectEvent(() => {
    if (linked.subnet !== undefined) form.submit();
  });
  useEffect(() => answerLink(), []);

  return (
    <Grid>
      <Grid.Col span={{ base: 12, md: 5 }}>
        <Panel title="The device" padded>
          <FormFrame form={form}>
            <Stack gap="sm">
              <DeviceFields device={form.root} subnets={subnets} />
              <FormErrors form={form} />
              <Button type="submit" w="fit-content" loading={form.busy}>
                Explain
              </Button>
            </Stack>
          </FormFrame>
        </Panel>
      </Grid.Col>
      <Grid.Col span={{ base: 12, md: 7 }} miw={0}>
        {explanation ? (
          <ExplanationView explanation={explanation} />
        ) : (
          <Panel>
            <Empty icon={IconRoute} title="Describe a device">
              Say as much or as little as you know. For a device that is already here, open its lease and choose
              Explain.
            </Empty>
          </Panel>
        )}
      </Grid.Col>
    </Grid>
  );
}

export default function ExplainPage(): ReactNode {
  const { subnets } = useConfig();
  return (
    <Page
      title="Explain"
      description="What would a device get, and why? This runs the real decision and changes nothing."
    >
      {subnets.length === 0 ? <NoSubnets /> : <Explainer subnets={subnets} />}
    </Page>
  );
}
