// For each line of standard input, prints the nanoseconds that node-semver takes to parse every line of a file.
// Usage: node node-semver.js versions|ranges FILE
const { SemVer, Range } = require('semver')
const [kind, file] = process.argv.slice(2)
const lines = require('fs').readFileSync(file, 'utf8').split('\n')
const Type = kind === 'ranges' ? Range : SemVer

function pass () {
  const start = process.hrtime.bigint()
  for (const line of lines) {
    try { globalThis.parsed = new Type(line) } catch { /* A few real strings are invalid. */ }
  }
  return process.hrtime.bigint() - start
}

for (let warmUp = 0; warmUp < 30; warmUp++) pass()
require('readline').createInterface({ input: process.stdin }).on('line', () => console.log(String(pass())))
