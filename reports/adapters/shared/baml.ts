import { BamlRuntime } from '@boundaryml/baml'

/** What a generated client's `parseStream` calls for a function that returns this type. No model is asked. */
export function streamParser(declarations: string, type: string): (textSoFar: string) => unknown {
  const source = `${declarations}\nfunction Read() -> ${type} {\n  client "openai/none"\n  prompt #"none"#\n}`
  const runtime = BamlRuntime.fromFiles('baml_src', { 'main.baml': source }, {})
  const context = runtime.createContextManager()
  return (text) => runtime.parseLlmResponse('Read', text, true, context, null, null, { OPENAI_API_KEY: 'none' })
}
