// Sends SIMULATED visitors to the example's wording experiment. Their behaviour is made up below, and says nothing
// about real people or real wording. Each has an id that starts with "simulated-", and the attribute `simulated`.
import { createHash } from 'node:crypto';

const [url, token] = process.argv.slice(2);
if (!token) {
  console.error('Give the address and the token that `npm start` printed:\n  node simulate-visitors.mjs URL TOKEN');
  process.exit(2);
}

const EXPERIMENT = 'unlock_wording';
const WAVES = 12;
const VISITORS_PER_WAVE = 600;
const AT_ONCE = 20;
/** For each locale: its share of the visitors, and the made-up chance that one of each group starts a ride. */
const AUDIENCE = [
  { locale: 'en', share: 0.35, control: 0.3, start: 0.42 },
  { locale: 'fr', share: 0.25, control: 0.28, start: 0.45 },
  { locale: 'de', share: 0.25, control: 0.33, start: 0.32 },
  { locale: 'pl', share: 0.1, control: 0.3, start: 0.34 },
  { locale: 'ja', share: 0.05, control: 0.3, start: 0.3 },
];
const PROBLEM_CHANCE = 0.05;

async function call(path, body, key = token) {
  const init = { headers: { authorization: `Bearer ${key}` }, ...(body && { method: 'POST', body: JSON.stringify(body) }) };
  const response = await fetch(new URL(path, url), init);
  const answer = await response.json();
  if (!response.ok) throw new Error(answer.error?.message ?? answer.errorDetails);
  return answer;
}

/** A number from 0 to 1 that is the same in every run. */
const luck = (id, what) => createHash('sha256').update(`${id} ${what}`).digest().readUInt32BE() / 2 ** 32;

function audienceOf(id) {
  let place = luck(id, 'locale');
  for (const audience of AUDIENCE) {
    place -= audience.share;
    if (place < 0) return audience;
  }
  return AUDIENCE[0];
}

/** One visitor's events. The service assigns the group, as an SDK would. */
async function visit(publicKey, id) {
  const audience = audienceOf(id);
  const context = { locale: audience.locale, simulated: true };
  const asked = { context: { targetingKey: id, ...context } };
  const { variant, metadata } = await call(`/ofrep/v1/evaluate/flags/${EXPERIMENT}`, asked, publicKey);
  if (!metadata.experimentId) return [];
  const event = (name, properties) => ({ event_name: name, properties_json: properties, device_id: id, context_json: context });
  return [
    event('Experiment Viewed', metadata),
    ...(luck(id, 'ride') < audience[variant] ? [event('ride_started')] : []),
    ...(luck(id, 'problem') < PROBLEM_CHANCE ? [event('problem_reported')] : []),
  ];
}

async function simulate() {
  const { publicKey } = (await call('/v1/tokens?perPage=200')).data.find(({ kind }) => kind === 'public_key');
  console.log(`Sending simulated visitors to ${EXPERIMENT}. None of them is real.`);
  const results = () => call(`/v1/experiments/${EXPERIMENT}/results?refresh=true`);
  let visitors = (await results()).groups.reduce((sum, { users }) => sum + users, 0);
  for (let wave = 0; wave < WAVES; wave++) {
    const events = [];
    for (let count = 0; count < VISITORS_PER_WAVE; count += AT_ONCE) {
      events.push(...(await Promise.all(Array.from({ length: AT_ONCE }, () => visit(publicKey, `simulated-${++visitors}`)))).flat());
    }
    if (events.length === 0) throw new Error(`${EXPERIMENT} is not running in any locale.`);
    await call(`/cdn/track?client_key=${publicKey}`, events, publicKey);
    const { verdict, reason } = await results();
    console.log(`${String(visitors).padStart(5)} simulated  ${verdict}: ${reason}`);
  }
  console.log("The dashboard's Flags page draws the lift over time and by locale.");
}

await simulate().catch((error) => {
  console.error(`The simulation stopped: ${error.cause?.message ?? error.message}`);
  process.exitCode = 1;
});
