import { groupBy } from '../../catalog/group.ts';
import { counted, formatCount, shortList } from '../../catalog/wording.ts';
import type { Forecast } from '../../store/records.ts';
import { providerName } from '../../translate/provider.ts';
import { entriesFor, limitSkips } from '../planner/budget.ts';
import { type PlanningContext, planGaps } from './plan.ts';
import { tasksOf } from './tasks.ts';

/** For a dry run: reports what `draftGaps` would draft, and calls no provider. */
export async function forecastDrafts(context: PlanningContext): Promise<void> {
  const { project, envState, env, report } = context;
  const { plan, translator, units } = await planGaps(context);
  const needs = plan.taken.flat();
  const tasks = translator ? await tasksOf({ project, units, isFed: true }, translator, needs) : [];
  const byLocale = groupBy(needs, ({ locale }) => locale);
  report.drafted = entriesFor(needs);
  report.skipped.push(...limitSkips(plan, envState.config.translate.limit));
  report.forecast = {
    provider: providerName(envState.config, env),
    strings: needs.filter(({ recalled }) => !recalled).length,
    locales: Object.fromEntries([...byLocale].map(([locale, own]) => [locale, entriesFor(own)])),
    estimate: translator?.estimate(tasks) ?? { input: 0, output: 0 },
  };
}

/** Undefined when nothing would be drafted. */
export function describeForecast(forecast: Forecast | undefined): string | undefined {
  const locales = Object.entries(forecast?.locales ?? {}).map(
    ([locale, count]) => `${formatCount(count)} in ${locale}`,
  );
  if (!forecast || locales.length === 0) return undefined;
  const { provider, strings, estimate } = forecast;
  const tokens = estimate.input + estimate.output;
  const cost = tokens > 0 ? `, for about ${counted(tokens, 'token')}` : '';
  const how =
    strings > 0 ? `It would send ${counted(strings, 'string')} to ${provider}${cost}.` : 'Memory has them all.';
  return `A sync would draft ${shortList(locales, 5)}. ${how}`;
}
