import { eventsOf } from './shared.js'

export default async function* parse(body) {
  for await (const { data } of eventsOf(body)) {
    const event = JSON.parse(data)
    if (event.type === 'ping') continue
    yield event
    if (event.type === 'message_stop') return
  }
}
