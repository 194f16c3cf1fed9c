import { partialSchema } from './partial-schema.ts'
import type { Schema } from './read-schema.ts'

// In a variable, so that a bundler for the browser does not follow it.
const GENERATOR = 'json-schema-to-typescript'

/** TypeScript declarations for the snapshots of a schema, with the type of the whole under `name`. Needs Node. */
export async function partialTypes(schema: Schema, name = 'Snapshot'): Promise<string> {
  if (!/^[A-Z]\w*$/.test(name))
    throw new RangeError(`The name of a type is a word with a capital, not ${JSON.stringify(name)}.`)
  const { $schema: _, $defs, ...root } = partialSchema(schema)
  const { compile }: typeof import('json-schema-to-typescript') = await import(/* @vite-ignore */ GENERATOR)
  // The generator cannot start from a bare $ref.
  return compile({ title: name, anyOf: [root], $defs }, name, { bannerComment: '' })
}
