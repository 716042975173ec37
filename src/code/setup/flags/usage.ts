import { type Language, quoted } from '../quoting.ts';

export const FLAG_TYPES = ['gate', 'config', 'experiment'] as const;

export interface FlagUse {
  type: (typeof FLAG_TYPES)[number];
  name: string;
  /** The names of an experiment's parameters. */
  params?: readonly string[];
  /** The event that counts as a success, and a variable or number that is its value. */
  event?: string;
  value?: string;
}

/** Each takes its arguments as code. `flags` is the user's client, which `open` makes. */
interface Dialect {
  open: string;
  gate(name: string): string;
  read(variable: string, name: string): string;
  param(key: string): string;
  assign(variable: string, code: string): string;
  track(event: string, value: string | undefined): string;
}

const DIALECTS: Record<Exclude<Language, 'typescript'>, Dialect> = {
  python: {
    open: 'flags = flags_for(user_id)',
    gate: (name) => `flags.is_on(${name})`,
    read: (variable, name) => `flags.get_feature_value(${name}, ${variable === 'params' ? '{}' : 'None'})`,
    param: (key) => `params.get(${key})`,
    assign: (variable, code) => `${variable} = ${code}`,
    track: (event, value) => `track(user_id, ${event}${value ? `, {"value": ${value}}` : ''})`,
  },
  ruby: {
    open: 'flags = Flags.for(user_id)',
    gate: (name) => `flags.on?(${name})`,
    read: (variable, name) => `flags.feature_value(${name}, ${variable === 'params' ? '{}' : 'nil'})`,
    param: (key) => `params[${key}]`,
    assign: (variable, code) => `${variable} = ${code}`,
    track: (event, value) => `Flags.track(user_id, ${event}${value ? `, value: ${value}` : ''})`,
  },
  php: {
    open: '$flags = flags_for($userId);',
    gate: (name) => `$flags->isOn(${name})`,
    read: (variable, name) => `$flags->getValue(${name}, ${variable === 'params' ? '[]' : 'null'})`,
    param: (key) => `$params[${key}] ?? null`,
    assign: (variable, code) => `$${variable} = ${code};`,
    track: (event, value) =>
      `track($userId, ${event}${value ? `, ['value' => ${value.replace(/^(?=[a-z_])/i, '$')}]` : ''});`,
  },
  go: {
    open: 'flags, _ := client.WithAttributes(gb.Attributes{"id": userID})',
    gate: (name) => `flags.EvalFeature(ctx, ${name}).On`,
    read: (variable, name) =>
      `flags.EvalFeature(ctx, ${name}).Value${variable === 'params' ? '.(map[string]any)' : ''}`,
    param: (key) => `params[${key}]`,
    assign: (variable, code) => `${variable}${variable === 'params' ? ', _' : ''} := ${code}`,
    track: (event, value) => `track(userID, ${event}, ${value ? `map[string]any{"value": ${value}}` : 'nil'})`,
  },
  java: {
    open: 'var flags = Flags.forUser(userId);',
    gate: (name) => `flags.isOn(${name})`,
    read: (variable, name) =>
      variable === 'params'
        ? `flags.getFeatureValue(${name}, Map.of(), Map.class)`
        : `flags.evalFeature(${name}, Object.class).getValue()`,
    param: (key) => `params.get(${key})`,
    assign: (variable, code) => `var ${variable} = ${code};`,
    track: (event, value) => `Flags.track(userId, ${event}, Map.of(${value ? `"value", ${value}` : ''}));`,
  },
  swift: {
    open: 'let flags = flagsFor(userId)',
    gate: (name) => `flags.isOn(feature: ${name})`,
    read: (_, name) => `flags.evalFeature(id: ${name}).value`,
    param: (key) => `params?[${key}]`,
    assign: (variable, code) => `let ${variable} = ${code}`,
    track: (event, value) => `track(userId, ${event}${value ? `, ["value": ${value}]` : ''})`,
  },
  kotlin: {
    open: 'val flags = flagsFor(userId)',
    gate: (name) => `flags.feature(${name}).on`,
    read: (variable, name) => `flags.feature(${name}).gbValue${variable === 'params' ? ' as? GBJson' : ''}`,
    param: (key) => `params?.get(${key})`,
    assign: (variable, code) => `val ${variable} = ${code}`,
    track: (event, value) => `track(userId, ${event}${value ? `, mapOf("value" to ${value})` : ''})`,
  },
};

/** The suffix keeps a parameter such as `class` from being a keyword. */
const variableFor = (param: string) => `${param.replace(/\W/g, '_').replace(/^(?=\d)/, '_')}_value`;

/** The code that reads one flag, and the code that reports its success. */
export function flagUsage(
  language: Exclude<Language, 'typescript'>,
  { type, name, params = [], event, value }: FlagUse,
) {
  const { open, gate, read, param, assign, track } = DIALECTS[language];
  const q = (text: string) => quoted(language, text);
  const variable = { gate: 'enabled', config: 'setting', experiment: 'params' }[type];
  const lines = [
    open,
    assign(variable, type === 'gate' ? gate(q(name)) : read(variable, q(name))),
    ...(type === 'experiment' ? params.map((each) => assign(variableFor(each), param(q(each)))) : []),
  ];
  return { usage: lines.join('\n'), tracking: event ? track(q(event), value) : null };
}
