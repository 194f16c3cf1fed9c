export { parsePartialJson } from 'ai'
