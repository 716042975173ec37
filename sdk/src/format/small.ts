// The syntaxes that need no table of plural positions, so that a browser can load them without one.
export { chrome } from './chrome.ts';
export { hugo } from './hugo.ts';
export { printf } from './printf.ts';
export { rails } from './rails.ts';
export { vue } from './vue.ts';
