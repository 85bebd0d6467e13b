import type { ChangeResult, Config, FieldFinding, Proposal } from '@leasehold/contract';
import { Alert, Button, Group, List, Stack } from '@mantine/core';
import type { ReactNode } from 'react';
import { get, getVersioned, path, queryString, send } from '../api/client.ts';
import { FormErrors, FormFrame } from '../forms/form-frame.tsx';
import { useDraftForm } from '../forms/use-form.ts';
import { sentence } from '../ui/wording.ts';
import type { ChosenLink } from './choose-interface.tsx';
import { ProposalFields, type Proposed } from './proposal-fields.tsx';

export interface Plan extends Proposal {
  readonly proposed: Proposed;
  /** Of the document that the proposal was built on. */
  readonly etag: string;
  readonly warnings: readonly FieldFinding[];
}

export async function propose({ name, address }: ChosenLink): Promise<Plan> {
  const { value: current, etag } = await getVersioned<Config>('/config');
  const proposal = await get<Proposal>(path`/interfaces/${name}/proposal` + queryString({ address }));
  const { subnets, zones } = proposal.config;
  const subnet = subnets.findIndex(({ cidr }) => !current.subnets.some((old) => old.cidr === cidr));
  const newZones = [...zones.keys()].filter((index) => !current.zones.some((old) => old.name === zones[index]?.name));
  return { ...proposal, etag, proposed: { subnet, zones: newZones }, warnings: [] };
}

interface ReviewProps {
  readonly plan: Plan;
  readonly onBack: () => void;
  readonly onAccept: (plan: Plan) => void;
}

export function Review({ plan, onBack, onAccept }: ReviewProps): ReactNode {
  const form = useDraftForm(plan.config, async (config) => {
    const { warnings } = await send<ChangeResult>('PUT', '/config?dryRun=true', { body: config });
    onAccept({ ...plan, config, warnings });
  });
  return (
    <div className="panel">
      <FormFrame form={form}>
        <Stack p="md">
          {plan.notes.length > 0 && (
            <Alert color="blue" p="sm">
              <List size="sm">
                {plan.notes.map((note) => (
                  <List.Item key={note}>{sentence(note)}</List.Item>
                ))}
              </List>
            </Alert>
          )}
          {plan.proposed.subnet !== -1 && <ProposalFields config={form.root} proposed={plan.proposed} />}
        </Stack>
        <div className="form-actions">
          <FormErrors form={form} />
          <Group justify="flex-end" gap="xs">
            <Button variant="default" onClick={onBack}>
              Back
            </Button>
            <Button type="submit" loading={form.busy}>
              Continue
            </Button>
          </Group>
        </div>
      </FormFrame>
    </div>
  );
}
