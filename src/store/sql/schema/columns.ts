import { integer, text } from 'drizzle-orm/sqlite-core';

export const json = <Value>(name: string) => text(name, { mode: 'json' }).$type<Value>().notNull();
export const flag = (name: string) => integer(name, { mode: 'boolean' }).notNull();
export const word = <Value extends string>(name: string) => text(name).$type<Value>().notNull();
export const time = (name: string) => integer(name).notNull();
