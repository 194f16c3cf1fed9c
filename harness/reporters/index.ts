import type { Report } from '../../src/generated/report.ts'
import { terminalReport } from './terminal.ts'
import { printable } from './visible.ts'

export type Reporter = (report: Report, coloured: boolean) => string

export const reporters: Record<string, Reporter> = { terminal: terminalReport, json: jsonReport }

function jsonReport(report: Report): string {
  // JSON.stringify leaves C1 controls and direction marks as they are, and this too may land on a terminal.
  const escaped = JSON.stringify(report, null, 2).replace(/(?![\n ])[\p{Cc}\p{Cf}\p{Z}]/gu, (character) => {
    return character.split('').map(printable).join('')
  })
  return `${escaped}\n`
}
