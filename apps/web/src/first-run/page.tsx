import { Stack, Stepper } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { Failure } from '../ui/loaded.tsx';
import { Page } from '../ui/page.tsx';
import { ChooseInterface, type ChosenLink } from './choose-interface.tsx';
import { type Plan, propose, Review } from './review.tsx';
import { SwitchOn } from './switch-on.tsx';

type Progress = { step: 0 } | { step: 1 | 2; link: ChosenLink; plan: Plan };

export default function FirstRunPage(): ReactNode {
  const [progress, setProgress] = useState<Progress>({ step: 0 });
  const proposing = useMutation({
    mutationFn: propose,
    onSuccess: (plan, link) => setProgress({ step: 1, link, plan }),
  });

  return (
    <Page title="Set up a network" description="Nothing is answered on it until the last step.">
      <Stack maw={860}>
        <Stepper active={progress.step} size="xs" allowNextStepsSelect={false}>
          <Stepper.Step label="Interface" loading={proposing.isPending} />
          <Stepper.Step label="Review" />
          <Stepper.Step label="Switch on" />
        </Stepper>
        {proposing.error && <Failure error={proposing.error} />}
        {progress.step === 0 && <ChooseInterface onChoose={proposing.mutate} />}
        {progress.step === 1 && (
          <Review
            plan={progress.plan}
            onBack={() => setProgress({ step: 0 })}
            onAccept={(plan) => setProgress({ ...progress, step: 2, plan })}
          />
        )}
        {progress.step === 2 && (
          <SwitchOn
            name={progress.link.name}
            plan={progress.plan}
            onBack={() => setProgress({ ...progress, step: 1 })}
          />
        )}
      </Stack>
    </Page>
  );
}
