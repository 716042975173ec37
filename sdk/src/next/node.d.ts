// The little of Node.js that `withLocaleOps` uses. The SDK is otherwise checked without Node's types, as browsers run it.
declare module 'node:fs' {
  export function existsSync(path: string): boolean;
  export function readFileSync(path: string, encoding: 'utf8'): string;
  export function readdirSync(path: string, options: object): { name: string; isDirectory(): boolean }[];
}
declare module 'node:path' {
  export function dirname(path: string): string;
  export function join(...parts: string[]): string;
  export function resolve(path: string): string;
}
