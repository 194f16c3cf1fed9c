export {
  createSseDecoder,
  type SseDecoder,
  type SseDecoderOptions,
  type SseEvent,
  SseEventTooLargeError,
} from './decoder.ts'
export { encodeSseComment, encodeSseEvent, type SseEventInit } from './encoder.ts'
