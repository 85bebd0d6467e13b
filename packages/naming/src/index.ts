export {
  keepsNameUnder,
  type NameChange,
  type NamedUnder,
  nameAwaitingLease,
  nameChangeOf,
  publishedDomainOf,
} from './name-change.ts';
export type { SiteChange } from './policy/compile-site.ts';
export { completeName } from './policy/wish.ts';
export type { Expectation } from './publishing/audit.ts';
export type { Job, JobResult } from './publishing/jobs.ts';
export { isPrerequisiteFailure, type Procedure, type StepReply, type UpdateStep } from './publishing/procedure.ts';
export type { ReviewScope } from './reconfigure.ts';
export { isOwnerRecord } from './records/owner-record.ts';
export { NameRegistry, type RegistryDependencies, type Subject } from './registry.ts';
export { staticClaimAt } from './state/site.ts';
export { staticHostsNamed, unresolvedReasons, unresolvedUnder } from './unresolved.ts';
