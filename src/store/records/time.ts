/** Milliseconds since 1970. */
export type Time = number;

export const iso = (at: Time): string => new Date(at).toISOString();
