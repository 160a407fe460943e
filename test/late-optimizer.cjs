// Most processes and threads of a test end before optimised code pays back what it cost to make.
// Later versions of V8 have other flags, and would complain of this one.
if (process.versions.v8.startsWith('11.')) {
  require('node:v8').setFlagsFromString('--interrupt-budget=3000000')
}
