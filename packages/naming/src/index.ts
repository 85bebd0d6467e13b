export type { Expectation } from './audit.ts';
export type { Job, JobResult } from './jobs.ts';
export { isOwnerRecord } from './owner-record.ts';
export { isPrerequisiteFailure, type Procedure, type StepReply, type UpdateStep } from './procedure.ts';
export { NameRegistry, type RegistryDependencies, type Subject } from './registry.ts';
export { addressOfPtrName, ZoneMap } from './zone-map.ts';
