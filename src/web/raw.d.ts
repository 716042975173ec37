/** A file's text, which the bundler embeds. */
declare module '*?raw' {
  const text: string;
  export default text;
}
