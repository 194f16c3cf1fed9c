import type { Report } from '../../src/generated/report.ts'
import { escapedUnit, withoutCommands } from './visible.ts'

export function jsonReport(report: Report): string {
  // JSON.stringify leaves C1 controls and direction marks as they are, and this too may land on a terminal.
  const escaped = JSON.stringify(report, null, 2).replace(/(?![\n ])[\p{Cc}\p{Cf}\p{Z}]/gu, (character) =>
    character.split('').map(escapedUnit).join(''),
  )
  return `${withoutCommands(escaped)}\n`
}
