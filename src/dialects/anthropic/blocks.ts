import { type Fields, listOf, textOf } from '../../json.ts'
import { codePointsIn } from '../../unified/citations.ts'
import type { Reply } from '../reply.ts'

/** A content block that has begun. */
export interface Block {
  read(delta: Fields): void
  /** `whole` is false if the block never got its stop event. */
  close(whole: boolean): void
}

/** Returns the function that opens each of one message's blocks. */
export function createBlocks(reply: Reply): (start: Fields) => Block {
  let answerLength = 0

  function passOn(delta: Fields): void {
    reply.extension(`anthropic.${textOf(delta.type) ?? 'delta'}`, delta)
  }

  /** Citations and the signature are about the whole block, so they wait for its end. */
  function prose(start: Fields): Block {
    const citations = [...listOf(start.citations)]
    const from = answerLength
    let signature = textOf(start.signature)

    function addText(text: unknown): void {
      reply.prose('text_delta', text)
      answerLength += codePointsIn(textOf(text) ?? '')
    }

    addText(start.text)
    reply.prose('reasoning_delta', start.thinking)
    return {
      read(delta) {
        if (delta.type === 'text_delta') addText(delta.text)
        else if (delta.type === 'thinking_delta') reply.prose('reasoning_delta', delta.thinking)
        else if (delta.type === 'signature_delta') signature = textOf(delta.signature) ?? signature
        else if (delta.type === 'citations_delta') citations.push(...listOf([delta.citation]))
        else passOn(delta)
      },
      close() {
        reply.prose('reasoning_delta', '', signature)
        for (const source of citations) {
          const title = textOf(source.title ?? source.document_title)
          reply.emit({ type: 'citation', url: textOf(source.url), title, start: from, end: answerLength, source })
        }
      },
    }
  }

  /** The start's input counts only if no fragment has text. */
  function input(start: Fields, onPiece: (piece: string) => void, onClose?: () => void): Block {
    let streamed = false
    return {
      read(delta) {
        const piece = textOf(delta.partial_json)
        if (delta.type !== 'input_json_delta') passOn(delta)
        else if (piece) {
          streamed = true
          onPiece(piece)
        }
      },
      close(whole) {
        const given = JSON.stringify(start.input ?? {})
        if (!streamed && (whole || given !== '{}')) onPiece(given)
        onClose?.()
      },
    }
  }

  function opaque(start: Fields): Block {
    const value = new Map(Object.entries(start))
    return {
      read({ type: _type, ...added }) {
        for (const [key, piece] of Object.entries(added)) {
          if (piece !== null) value.set(key, typeof piece === 'string' ? (textOf(value.get(key)) ?? '') + piece : piece)
        }
      },
      close: () =>
        reply.emit({ type: 'opaque_part', name: `anthropic.${start.type}`, value: Object.fromEntries(value) }),
    }
  }

  return (start) => {
    const type = textOf(start.type) ?? 'block'
    const [id, name = ''] = [textOf(start.id), textOf(start.name)]
    if (type === 'text' || type === 'thinking') return prose(start)
    if (type === 'tool_use') {
      const call = reply.openCall({ id, name })
      return input(start, (piece) => reply.json(call, piece))
    }
    if (type === 'server_tool_use' || type === 'mcp_tool_use') {
      const pieces: string[] = []
      const give = (): void => reply.emit({ type: 'server_tool_call', id, name, arguments: pieces.join('') })
      return input(start, (piece) => pieces.push(piece), give)
    }
    if (type === 'redacted_thinking') {
      reply.emit({ type: 'reasoning_delta', text: '', signature: textOf(start.data) ?? '', redacted: true })
    } else if (type.endsWith('_tool_result')) {
      reply.emit({ type: 'server_tool_result', id: textOf(start.tool_use_id), result: start })
    } else return opaque({ ...start, type })
    return { read: passOn, close() {} }
  }
}
