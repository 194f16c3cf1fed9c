import type { Measurement, Report, Result, ScalingPoint } from '../../../src/generated/report.ts'
import { figureWords, ratioWords, standingOf } from '../words.ts'
import { type Content, html, type Markup } from './markup.ts'

type Measured = Result & { measurement: Measurement }

const PLOT = { width: 320, height: 190, left: 52, right: 306, top: 12, bottom: 162 }

export function throughputChart({ results, settings }: Report): Content {
  const measured = results.filter(isMeasured)
  if (measured.length === 0) return false
  const floor = settings?.throughputFloor
  const widest = 1.05 * Math.max(1, floor ?? 0, ...measured.map(({ measurement }) => measurement.ratioToReference))
  const share = (ratio: number): string => `${((100 * ratio) / widest).toFixed(1)}%`
  const rule = (kind: string, ratio: number): Markup =>
    html`<line class="${kind}" x1="${share(ratio)}" x2="${share(ratio)}" y1="0" y2="22"/>`
  const bars = measured.map((result) => {
    const { measurement } = result
    return html`<li class="${standingOf(result)}"><code>${nameOf(result)}</code>
      <svg height="22" aria-hidden="true"><rect y="4" height="14" rx="2" width="${share(measurement.ratioToReference)}"/>${rule('reference', 1)}${floor !== undefined && rule('floor', floor)}</svg>
      <span><b>${ratioWords(measurement)}</b> · ${speedWords(measurement)}</span></li>`
  })
  return html`<p>Speed over that of the reference parser in the same run, which is the solid line.${
    floor !== undefined && ` The dashed line is the floor, ${floor}×.`
  }</p><ul class="bars">${bars}</ul>`
}

function speedWords(measurement: Measurement): Markup {
  const [megabytes, events, spread, , , retained] = figureWords(measurement)
  const more = [events && `${events} events/s`, retained && `${retained} retained`].filter(Boolean).join(' · ')
  return html`${megabytes} MB/s ${spread}${more !== '' && html`<br><small>${more}</small>`}`
}

export function scalingCharts({ results }: Report): Content {
  const charts = results.filter(isMeasured).flatMap((result) => {
    const points = (result.measurement.scaling ?? []).filter(({ bytes, milliseconds }) => bytes > 0 && milliseconds > 0)
    return new Set(points.map(({ bytes }) => bytes)).size > 1 ? scalingChart(result, points) : []
  })
  return (
    charts.length > 0 &&
    html`<p>Time against size, both on logarithmic scales. The dashed line grows in proportion, and a parser that climbs
      faster slows down as its input grows.</p><div class="charts">${charts}</div>`
  )
}

function scalingChart(result: Measured, points: ScalingPoint[]): Markup {
  const [first, last] = [points[0], points.at(-1)] as [ScalingPoint, ScalingPoint]
  // Through the cheapest point for its size, so that no measurement lies below it.
  const msPerByte = Math.min(...points.map(({ bytes, milliseconds }) => milliseconds / bytes))
  const guide = [first, last].map(({ bytes }) => ({ bytes, milliseconds: bytes * msPerByte }))
  const lowest = Math.floor(Math.log10(first.bytes * msPerByte))
  const highest = Math.max(
    lowest + 1,
    Math.ceil(Math.log10(Math.max(...points.map(({ milliseconds }) => milliseconds)))),
  )
  const x = logScale(first.bytes, last.bytes, PLOT.left, PLOT.right)
  const y = logScale(10 ** lowest, 10 ** highest, PLOT.bottom, PLOT.top)
  const path = (some: ScalingPoint[]): string =>
    some.map(({ bytes, milliseconds }) => `${x(bytes)},${y(milliseconds)}`).join(' ')
  const decades = Array.from({ length: highest - lowest + 1 }, (_, step) => Number(`1e${lowest + step}`))
  const words = (point: ScalingPoint): string => `${point.milliseconds} ms for ${sizeWords(point.bytes)}`
  const isSlowing = result.rules?.some((rule) => rule.endsWith('.linear-time'))
  const exponent = result.measurement.growthExponent
  return html`<figure class="${isSlowing ? standingOf(result) : 'passed'}">
    <figcaption><code>${nameOf(result)}</code>${exponent !== undefined && ` · time ∝ size^${exponent.toFixed(1)}`}</figcaption>
    <svg viewBox="0 0 ${PLOT.width} ${PLOT.height}" role="img" aria-label="From ${words(first)} to ${words(last)}">
    ${decades.map(
      (ms) =>
        html`<line class="grid" x1="${PLOT.left}" x2="${PLOT.right}" y1="${y(ms)}" y2="${y(ms)}"/><text x="${PLOT.left - 6}" y="${y(ms) + 4}" text-anchor="end">${timeWords(ms)}</text>`,
    )}
    <text x="${PLOT.left}" y="${PLOT.height - 10}">${sizeWords(first.bytes)}</text>
    <text x="${PLOT.right}" y="${PLOT.height - 10}" text-anchor="end">${sizeWords(last.bytes)}</text>
    <polyline class="guide" points="${path(guide)}"/><polyline points="${path(points)}"/>
    ${points.map((point) => html`<circle r="3" cx="${x(point.bytes)}" cy="${y(point.milliseconds)}"><title>${words(point)}</title></circle>`)}
    </svg></figure>`
}

function isMeasured(result: Result): result is Measured {
  return result.measurement !== undefined
}

function nameOf({ id }: Result): string {
  return id.replace('/throughput/', ' ')
}

function logScale(least: number, most: number, start: number, end: number): (value: number) => number {
  return (value) => Math.round(start + ((end - start) * Math.log(value / least)) / Math.log(most / least))
}

function sizeWords(bytes: number): string {
  const [size, unit] = bytes < 1e6 ? [bytes / 2 ** 10, 'KiB'] : [bytes / 2 ** 20, 'MiB']
  return `${Number(size.toPrecision(size < 100 ? 2 : 3))} ${unit}`
}

function timeWords(ms: number): string {
  return ms < 1 ? `${Number((ms * 1000).toPrecision(1))} µs` : ms < 1000 ? `${ms} ms` : `${ms / 1000} s`
}
