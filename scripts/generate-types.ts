import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { compile } from 'json-schema-to-typescript'

const SCHEMAS = 'schemas'
const GENERATED = 'src/generated'

/** The generator would take a schema that has nothing but a description for an object. */
function markAnyValue(_key: string, value: { description?: unknown } | null): unknown {
  const allowsAnything = typeof value?.description === 'string' && Object.keys(value).length === 1
  return allowsAnything ? { ...value, tsType: 'unknown' } : value
}

const wanted = new Map<string, string>()
for (const schema of readdirSync(SCHEMAS)) {
  const types = await compile(JSON.parse(readFileSync(`${SCHEMAS}/${schema}`, 'utf8'), markAnyValue), schema, {
    bannerComment: `// Generated from ${SCHEMAS}/${schema} by \`npm run types\`. Edit the schema instead.`,
    additionalProperties: false,
    ignoreMinAndMaxItems: true,
    style: { semi: false, singleQuote: true, printWidth: 120 },
  })
  wanted.set(schema.replace(/\.json$/, '.ts'), types)
}

if (process.argv.includes('--check')) {
  const found = new Map(readdirSync(GENERATED).map((file) => [file, readFileSync(`${GENERATED}/${file}`, 'utf8')]))
  const stale = [...new Set([...wanted.keys(), ...found.keys()])].filter((file) => wanted.get(file) !== found.get(file))
  if (stale.length > 0) {
    console.error(`${GENERATED} does not match the schemas (${stale.join(', ')}). Run: npm run types`)
    process.exitCode = 1
  }
} else {
  rmSync(GENERATED, { recursive: true, force: true })
  mkdirSync(GENERATED)
  for (const [file, types] of wanted) writeFileSync(`${GENERATED}/${file}`, types)
}
