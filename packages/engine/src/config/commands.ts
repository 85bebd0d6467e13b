/** The configuration that the engine has in force, and the commands that change it or try another. */
import type { Config, Impact } from '@leasehold/contract';
import { oneAtATime, type Work } from '@leasehold/net';
import type { EngineCommands } from '../commands.ts';
import type { NodeRole } from '../node-role.ts';
import type { Parts } from '../parts.ts';
import { inSlices } from '../slices.ts';
import { listenersOf } from '../status.ts';
import { prepareChange, switchTo } from './change.ts';
import { explainDraft } from './explain-draft.ts';
import { assessImpact } from './impact.ts';

export interface ConfigDependencies {
  readonly parts: Parts;
  readonly nodeName: string;
  readonly role: NodeRole;
  /** Called in the step that puts a change in force. It resolves once what that step recorded is on disk. */
  readonly onSwitch: () => Promise<unknown>;
}

export interface Configuration {
  /** With this node's overrides applied. */
  readonly inForce: () => Config | undefined;
  readonly commands: Pick<EngineCommands, 'applyConfig' | 'previewConfig' | 'explain'>;
}

export function createConfiguration({ parts, nodeName, role, onSwitch }: ConfigDependencies): Configuration {
  /** `site` is the configuration of the whole site, and `config` is the same with this node's overrides applied. */
  let site: Config | undefined;
  let config: Config | undefined;
  const inTurn = oneAtATime();

  function* preview(next: Config): Work<Impact[]> {
    const documents = { before: site, after: next };
    return yield* assessImpact(parts, yield* prepareChange(parts, next, nodeName), documents);
  }

  function* apply(next: Config, withImpact: boolean): Work<{ impact: Impact[]; waits: Promise<unknown>[] }> {
    const change = yield* prepareChange(parts, next, nodeName);
    const impact = withImpact ? yield* assessImpact(parts, change, { before: site, after: next }) : [];
    const sockets = yield* switchTo(parts, change, role);
    site = next;
    ({ config } = change);
    return { impact, waits: [...sockets, onSwitch()] };
  }

  return {
    inForce: () => config,
    commands: {
      async applyConfig(next, _stamp, withImpact = false) {
        const { impact, waits } = await inTurn(() => inSlices(apply(next, withImpact)));
        await Promise.all(waits);
        return { listeners: listenersOf(parts), impact };
      },

      previewConfig: (next) => inSlices(preview(next)),

      async explain(request, draft) {
        if (draft === undefined) return parts.dhcp.explain(request);
        return inSlices(explainDraft(parts, request, await inSlices(prepareChange(parts, draft, nodeName))));
      },
    },
  };
}
