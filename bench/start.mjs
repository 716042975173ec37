// How long the command takes to start, against Node alone.
import { goal, sideBySide } from './support.mjs';

export default function start({ cli }) {
  const help = (...command) => ({
    name: ['localeops', ...command, '--help'].join(' '),
    args: [cli, ...command, '--help'],
    verify: (stdout) => stdout.includes('Examples:'),
  });
  const bare = { name: 'node -e 0', args: ['-e', '0'], verify: (stdout) => stdout === '' };
  const [node, root, nested] = sideBySide([bare, help(), help('keys', 'set')]);
  goal('--help against node -e 0', root.wall / node.wall, 2);
  goal("a subcommand's --help against node -e 0", nested.wall / node.wall, 2);
}
