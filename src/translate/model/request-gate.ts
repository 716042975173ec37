import { setMaxListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { CANCELLED, type Stop, stop } from '../outcomes.ts';
import type { RunOptions } from '../types.ts';
import { afterTransient } from './back-off.ts';
import type { Send } from './client.ts';
import type { TransientFailure } from './errors.ts';
import type { Prompt } from './prompt.ts';
import type { Reply } from './reply.ts';
import type { ProviderSettings } from './settings.ts';

const NOTICED_WAIT_MS = 4000;

/** Halving a batch down to one bad string takes far fewer, so the fault cannot be in the strings. */
const MOST_USELESS_REPLIES = 40;

/** What the requests of one run share: the budget, the wait that a rate limit asks for, and the reason to stop. */
export class RequestGate {
  stopped: Stop | undefined;
  private readonly ended = new AbortController();
  private spent = 0;
  private useless = 0;
  private resumeAt = 0;

  constructor(
    private readonly send: Send,
    private readonly settings: ProviderSettings,
    private readonly options: Pick<RunOptions, 'tokenBudget' | 'signal' | 'notice'>,
  ) {
    setMaxListeners(0, this.ended.signal);
  }

  /** Starts no more requests. Those under way are paid for, so they may finish. */
  stop(outcome: Stop): void {
    this.stopped ??= outcome;
    this.ended.abort();
  }

  /** Undefined once the run has stopped. A request that `canShrink` is not repeated after a time-out. */
  async ask(prompt: Prompt, canShrink: boolean): Promise<Reply | 'too-slow' | undefined> {
    for (let tries = 1; await this.mayStart(); tries++) {
      const answer = await this.send(prompt);
      if (answer.kind === 'stopped') this.stop(answer);
      else if (answer.kind === 'transient' && answer.timedOut && canShrink) return 'too-slow';
      else if (answer.kind === 'transient') this.backOff(answer, tries);
      else return this.count(answer);
    }
    return undefined;
  }

  private async mayStart(): Promise<boolean> {
    while (!this.stopped && Date.now() < this.resumeAt) {
      await sleep(this.resumeAt - Date.now(), undefined, { signal: this.ended.signal }).catch(() => undefined);
    }
    const { signal, tokenBudget = Number.POSITIVE_INFINITY } = this.options;
    if (signal?.aborted) this.stop(CANCELLED);
    if (this.spent >= tokenBudget) {
      this.stop(
        stop(
          'budget',
          'The token budget is spent. Raise LOCALEOPS_MONTHLY_TOKENS or the modelTokens of the plan, or wait for next month.',
        ),
      );
    }
    if (this.useless >= MOST_USELESS_REPLIES) {
      const cause = `${this.useless} replies in a row were refusals, cut off or unreadable`;
      this.stop(
        stop('rejected', `${cause}. Check translate.model, translate.instructions and ${this.settings.urlVariable}.`),
      );
    }
    return !this.stopped;
  }

  private backOff(failure: TransientFailure, tries: number): void {
    const { origin } = this.settings.url;
    const next = afterTransient(failure, tries);
    if ('giveUp' in next) {
      this.stop(stop('unavailable', `${origin} ${next.giveUp}`));
      return;
    }
    if (next.waitMs >= NOTICED_WAIT_MS && Date.now() >= this.resumeAt) {
      this.options.notice?.(
        `${origin} is busy (${failure.cause}). Trying again in ${Math.round(next.waitMs / 1000)} s.`,
      );
    }
    this.resumeAt = Math.max(this.resumeAt, Date.now() + next.waitMs);
  }

  private count(reply: Reply): Reply {
    this.spent += reply.usage.input + reply.usage.output;
    this.useless = reply.kind === 'translations' ? 0 : this.useless + 1;
    return reply;
  }
}
