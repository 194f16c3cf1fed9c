import { connect } from 'sse-conformance/client'

export const features = ['data', 'event', 'id', 'reconnect']
export default (url, options) => connect(url, { ...options, reconnect: true })
