export { type SseDecoderOptions, type SseEvent, SseEventTooLargeError } from './block-reader.ts'
export { createSseDecoder, type SseDecoder } from './decoder.ts'
export { encodeSseComment, encodeSseEvent, type SseEventInit } from './encoder.ts'
