export { diagnoseWorkflow, isWorkflow } from './diagnose.ts';
