// Preloaded into each measured process, which reports its own use on file descriptor 3 as it ends.
process.on('exit', () => require('node:fs').writeSync(3, JSON.stringify(process.resourceUsage())));
