import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import type { Level } from '../generated/report.ts'
import { packageRoot } from './package-root.ts'

export interface Rule {
  id: string
  level: Level
  source: { title: string; url: string }
  text: string
}

const RULE = /^(?<id>\S+)\n\n(?<level>MUST|SHOULD) · \[(?<title>.+)\]\[(?<link>\w+)\]\n\n(?<text>.+(?:\n.+)*)/

/** The rules of a suite by id, read from its spec page so that the page is their only home. */
export function readRules(suite: string): Map<string, Rule> {
  const page = readFileSync(join(packageRoot, 'spec', `${suite}.md`), 'utf8')
  const links = new Map([...page.matchAll(/^\[(\w+)\]: (\S+)$/gm)].map(([, name, url]) => [name, url]))
  const rules = new Map<string, Rule>()
  for (const section of page.split('\n### ').slice(1)) {
    const { id, level, title, link, text } = RULE.exec(section)?.groups ?? {}
    const url = links.get(link)
    if (!id || !title || !url || !text || rules.has(id)) {
      throw new Error(
        `The rule ${section.split('\n')[0]} in spec/${suite}.md is repeated or lacks a level, source or text.`,
      )
    }
    rules.set(id, { id, level: level as Level, source: { title, url }, text: text.replaceAll('\n', ' ') })
  }
  return rules
}
