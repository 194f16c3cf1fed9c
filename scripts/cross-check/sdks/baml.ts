// Set before the native module loads, which is why it is imported late.
Object.assign(process.env, { BAML_LOG: 'off', DO_NOT_TRACK: '1' })
const { BamlRuntime } = await import('@boundaryml/baml')

const CLIENT = `client<llm> Unused {
  provider openai
  options {
    model "none"
    api_key "none"
  }
}`

/** BAML's parser for a type. It calls no model: `parseLlmResponse` only reads the text that it is given. */
export function bamlParser(declarations: string, type: string): (text: string, partial: boolean) => unknown {
  const source = `${CLIENT}\n${declarations}\nfunction Read() -> ${type} {\n  client Unused\n  prompt #"none"#\n}`
  const runtime = BamlRuntime.fromFiles('baml_src', { 'main.baml': source }, {})
  const context = runtime.createContextManager()
  return (text, partial) => runtime.parseLlmResponse('Read', text, partial, context, null, null, {})
}
