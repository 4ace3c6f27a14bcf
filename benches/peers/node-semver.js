// Prints the median nanoseconds that node-semver takes to parse each line of a file.
// Usage: node node-semver.js versions|ranges FILE
const { SemVer, Range } = require('semver')
const [kind, file] = process.argv.slice(2)
const lines = require('fs').readFileSync(file, 'utf8').split('\n')
const Type = kind === 'ranges' ? Range : SemVer

let last
const times = []
for (let round = 0; round < 60; round++) {
  const start = process.hrtime.bigint()
  for (const line of lines) {
    try { last = new Type(line) } catch { /* A few real strings are invalid. */ }
  }
  times.push(Number(process.hrtime.bigint() - start))
}
if (!last) process.exit(1)
// The first half warms the compiler up.
console.log(times.slice(30).sort((a, b) => a - b)[15])
