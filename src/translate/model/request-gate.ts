import { setMaxListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { CANCELLED, type Stop, stop } from '../outcomes.ts';
import type { RunOptions } from '../types.ts';
import type { Send } from './client.ts';
import type { TransientFailure } from './errors.ts';
import type { Prompt } from './prompt.ts';
import type { Reply } from './reply.ts';

const TRIES = 4;
const TRIES_AFTER_TIMEOUT = 2;
const FIRST_WAIT_MS = 500;
const LONGEST_WAIT_MS = 90_000;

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
    private readonly origin: string,
    private readonly options: Pick<RunOptions, 'tokenBudget' | 'signal'>,
  ) {
    setMaxListeners(0, this.ended.signal);
  }

  /** Starts no more requests. Those under way are paid for, so they may finish. */
  stop(outcome: Stop): void {
    this.stopped ??= outcome;
    this.ended.abort();
  }

  /** Undefined once the run has stopped. */
  async ask(prompt: Prompt): Promise<Reply | undefined> {
    for (let tries = 1; await this.mayStart(); tries++) {
      const answer = await this.send(prompt);
      if (answer.kind === 'stopped') this.stop(answer);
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
      this.stop(stop('budget', 'The token budget is spent. Raise LOCALEOPS_MONTHLY_TOKENS, or wait for next month.'));
    }
    if (this.useless >= MOST_USELESS_REPLIES) {
      const cause = `${this.useless} replies in a row were refusals, cut off or unreadable`;
      this.stop(stop('rejected', `${cause}. Check translate.model, translate.instructions and ANTHROPIC_BASE_URL.`));
    }
    return !this.stopped;
  }

  private backOff({ cause, timedOut, waitMs }: TransientFailure, tries: number): void {
    const wait = waitMs ?? FIRST_WAIT_MS * 2 ** (tries - 1) * (1 + Math.random() / 4);
    if (wait > LONGEST_WAIT_MS) {
      const pause = `${Math.ceil(wait / 60_000)} minutes`;
      this.stop(stop('unavailable', `${this.origin} asks for a pause of ${pause} (${cause}). Try again then.`));
    } else if (tries >= (timedOut ? TRIES_AFTER_TIMEOUT : TRIES)) {
      this.stop(stop('unavailable', `${this.origin} failed ${tries} times in a row (${cause}). Try again later.`));
    } else {
      this.resumeAt = Math.max(this.resumeAt, Date.now() + wait);
    }
  }

  private count(reply: Reply): Reply {
    this.spent += reply.usage.input + reply.usage.output;
    this.useless = reply.kind === 'translations' ? 0 : this.useless + 1;
    return reply;
  }
}
